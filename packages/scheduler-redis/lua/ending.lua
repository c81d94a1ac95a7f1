-- How a crawl ends. Only BullMQ knows which entries are left, so a worker counts them there and reports the count
-- here. The report is ignored unless `changes` is still what it was before the worker counted.
-- uses: queue totals

local function countOpenEntries()
  local open = 0
  for _, amount in pairs(crawl.stages) do open = open + amount end
  return open
end

-- Ends the entries that BullMQ no longer has, which frees their slots. Returns how many there were.
local function dropLostEntries()
  local fields, lost = redis.call('HGETALL', key.jobs), 0
  for at = 1, #fields, 2 do
    local entry = cjson.decode(fields[at + 1])
    local isKeptByLiveWorker = entry.stage == 'kept' and presenceOf(entry.worker) > 0
    if entry.stage ~= 'ended' and not isKeptByLiveWorker then
      leaveStage(entry)
      redis.call('HDEL', key.jobs, fields[at])
      lost = lost + 1
    end
  end
  return lost
end

-- The crawl is drained when the queue is empty, and BullMQ has only entries that live workers keep for their items.
-- Returns how many entries BullMQ has lost.
function operations.audit(op)
  -- A worker that has not called since the last change may be dead.
  local isAnySilent = redis.call('ZCOUNT', key.workers, 0, '(' .. digits(crawl.changedAt)) > 0
  if op.changes ~= crawl.changes or isAnySilent or redis.call('EXISTS', key.outbox) == 1 then return 0 end
  local kept, isAnyOrphaned = 0, false
  for worker, amount in pairs(crawl.kept) do
    if presenceOf(worker) > 0 then kept = kept + amount else isAnyOrphaned = true end
  end
  if op.unfinished > kept then return 0 end

  local lost = 0
  if isAnyOrphaned or countOpenEntries() > 0 then lost = dropLostEntries() end
  if redis.call('EXISTS', key.queue) == 0 and not crawl.isMigrating then crawl.drainedAt = crawl.changes end
  return lost
end

function operations.leave(op)
  redis.call('ZREM', key.workers, me)
  dropSilentWorkers()
  -- A worker that exported no item has no feed to be overwritten, so its name may be used again.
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

-- Marks the crawl as finished, if nothing is left to do. The last worker sends it once it has left.
function operations.finish(op)
  local isEmpty = redis.call('EXISTS', key.queue, key.outbox, key.workers) == 0 and countOpenEntries() == 0
  if not isEmpty or op.unfinished > 0 or op.changes ~= crawl.changes or next(crawl.kept) or crawl.isMigrating then
    return false
  end
  finishedAt = now
  redis.call('HSET', key.crawl, 'finished', digits(now), 'totals', cjson.encode(allTotals()))
  crawl.failed = op.failed
  -- A crawl in which nothing worked, and which has nothing to try again, is not worth remembering.
  local forgetAfter = op.forgetAfter
  if crawl.isVoid and op.failed == 0 then forgetAfter = 0 end
  if op.failed > 0 then
    -- A retry needs the seen set, so that stays. BullMQ's failed entries cannot expire, so the first worker to join
    -- after `forgetAt` erases the crawl instead.
    unlink({ 'start-run', 'jobs', 'calls' })
    crawl.forgetAt = forgetAfter and now + forgetAfter
    return { stats = allStats() }
  end

  eraseFrontier()
  -- The worker sets the real expiry once it has erased BullMQ's keys. Until then, no new crawl may begin.
  if forgetAfter then
    for _, name in ipairs({ 'crawl', 'stats' }) do
      redis.call('PEXPIRE', key[name], math.max(forgetAfter, call.lease))
    end
  end
  return { stats = allStats(), forgetAfter = forgetAfter }
end
