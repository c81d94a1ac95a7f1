-- One call of a worker: its operations since the last, carried out in one atomic step. It is also its heartbeat.
-- uses: joining

-- Longer than a worker needs to pass a job to BullMQ.
local HANDOVER_MS = 2000

function operations.nothing() end

function operations.tidy()
  dropSilentWorkers()
  offerAgain(HANDOVER_MS)
end

local function refuse()
  if version and tonumber(version) > call.version then return { refusal = 'format', version = tonumber(version) } end
  if call.join then return join(call.join) end
  if finishedAt then return refuseFinished() end
  if call.born ~= crawl.born then return { refusal = 'lost' } end
end

local function describeCrawl()
  local queued, open = redis.call('ZCARD', key.queue), countOpenJobs()
  reply.born, reply.changes, reply.starts = crawl.born, crawl.changes, crawl.starts
  reply.offered = crawl.stages.offered or 0
  reply.waiting = queued + reply.offered + (crawl.stages.delayed or 0)
  reply.undone = queued + open - (crawl.stages.task or 0)
  reply.isQuiet = queued + open == 0
  reply.drained = crawl.drainedAt == crawl.changes
  reply.isScarce = isAnotherStarved()
  reply.isMigrating = crawl.isMigrating
end

local function answerCall()
  local refusal = refuse()
  local answer = refusal and cjson.encode(refusal) or answerOutOfTurn()
  if answer then return answer end

  if not call.hasLeft then noteCall() end
  for at, op in ipairs(call.operations) do reply.results[at] = operations[op.type](op) or false end
  if not finishedAt then
    saveTotals()
    reply.paused = pausedAmong(call.hosts)
    reply.dueIn = admitAll()
  end
  describeCrawl()
  saveCrawl()
  answer = cjson.encode(reply)
  if not finishedAt then keepAnswer(answer) end
  return answer
end

local isOk, outcome = pcall(answerCall)
if isOk then return outcome end
-- Redis has refused a command. It does not undo half a script, so the counters must agree with what was written.
for _, name in ipairs(hostNames) do saveHost(name, now) end
if crawl.born then saveCrawl() end
return redis.error_reply(type(outcome) == 'table' and outcome.err or tostring(outcome))
