-- How a crawl comes to its end. Only BullMQ knows which jobs are left, so a worker asks it and then reports here.
-- Its report counts only if `changes` is still what it was before the worker asked.
-- uses: queue totals

local function countOpenJobs()
  local open = 0
  for _, amount in pairs(crawl.stages) do open = open + amount end
  return open
end

-- Ends the jobs that BullMQ no longer has, which frees their slots. Gives how many there were.
local function dropLostJobs()
  local fields, lost = redis.call('HGETALL', key.jobs), 0
  for at = 1, #fields, 2 do
    local job = cjson.decode(fields[at + 1])
    if job.stage ~= 'ended' and not (job.stage == 'kept' and presenceOf(job.worker) > 0) then
      leaveStage(job)
      redis.call('HDEL', key.jobs, fields[at])
      lost = lost + 1
    end
  end
  return lost
end

-- The crawl is drained when the queue is empty, and BullMQ has only jobs that living workers keep for their items.
function operations.audit(op)
  -- A worker that has not called since the last change may be dead.
  local isAnySilent = redis.call('ZCOUNT', key.workers, 0, '(' .. digits(crawl.changedAt)) > 0
  if op.changes ~= crawl.changes or isAnySilent or redis.call('EXISTS', key.outbox) == 1 then return 0 end
  local kept, isAnyOrphaned = 0, false
  for worker, amount in pairs(crawl.kept) do
    if presenceOf(worker) > 0 then kept = kept + amount else isAnyOrphaned = true end
  end
  if op.unfinished > kept then return 0 end

  local lost = (isAnyOrphaned or countOpenJobs() > 0) and dropLostJobs() or 0
  if redis.call('EXISTS', key.queue) == 0 and not crawl.isMigrating then crawl.drainedAt = crawl.changes end
  return lost
end

function operations.leave(op)
  redis.call('ZREM', key.workers, me)
  dropSilentWorkers()
  -- A worker that gave no item has no feed that another of its name could overwrite.
  if not op.gaveItems then redis.call('SREM', key.names, call.name) end
  crawl.hasFailed, crawl.isVoid = op.hasFailed, op.isVoid
  return redis.call('ZCARD', key.workers)
end

local function unlink(names)
  for _, name in ipairs(names) do redis.call('UNLINK', key[name]) end
end

local function eraseFrontier()
  unlink({ 'seen', 'start-run', 'names', 'totals', 'hosts', 'due', 'jobs', 'calls' })
end

-- For the last worker, once it has left.
function operations.finish(op)
  local isEmpty = redis.call('EXISTS', key.queue, key.outbox, key.workers) == 0 and countOpenJobs() == 0
  if not isEmpty or op.unfinished > 0 or op.changes ~= crawl.changes or next(crawl.kept) or crawl.isMigrating then
    return false
  end
  finishedAt = now
  redis.call('HSET', key.crawl, 'finished', digits(now), 'totals', cjson.encode(allTotals()))
  crawl.failed = op.failed
  -- A crawl in which nothing worked, and which has nothing to try again, is not worth remembering.
  local forgetAfter = crawl.isVoid and op.failed == 0 and 0 or op.forgetAfter
  if op.failed > 0 then
    -- A retry needs the seen set. The failed jobs cannot expire, so the next worker to come does the forgetting.
    unlink({ 'start-run', 'jobs', 'calls' })
    crawl.forgetAt = forgetAfter and now + forgetAfter
    return { stats = allStats() }
  end

  eraseFrontier()
  -- The worker sets the true time when it has erased BullMQ's keys. Until then, no new crawl may begin.
  for _, name in ipairs(forgetAfter and { 'crawl', 'stats' } or {}) do
    redis.call('PEXPIRE', key[name], math.max(forgetAfter, call.lease))
  end
  return { stats = allStats(), forgetAfter = forgetAfter }
end
