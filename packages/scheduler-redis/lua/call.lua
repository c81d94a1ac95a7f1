-- The script that a worker calls. It applies a batch of operations in one atomic step, and is also the heartbeat.
-- uses: joining

-- An offer that BullMQ has not received after this long is offered again.
local HANDOVER_MS = 2000

function operations.nothing() end

function operations.tidy()
  dropSilentWorkers()
  offerAgain(HANDOVER_MS)
end

-- Returns the reason why this call must not be carried out, if there is one. A worker's first call joins the crawl.
local function refuse()
  if version and tonumber(version) > call.version then return { refusal = 'format', version = tonumber(version) } end
  if call.join then return join(call.join) end
  if finishedAt then return refuseFinished() end
  if call.born ~= crawl.born then return { refusal = 'lost' } end
end

local function describeCrawl()
  local queued, open = redis.call('ZCARD', key.queue), countOpenEntries()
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
  if refusal then return cjson.encode(refusal) end
  local answer = answerOutOfTurn()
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
-- Redis has refused a command. It does not roll a script back, so save the counters to match what was written.
for _, name in ipairs(hostNames) do saveHost(name, now) end
if crawl.born then saveCrawl() end
return redis.error_reply(type(outcome) == 'table' and outcome.err or tostring(outcome))
