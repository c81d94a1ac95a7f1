-- The stage of each queue entry that BullMQ has, which tells whether it takes up a slot of its host. A slot belongs to
-- an entry and not to a worker, so it is freed when BullMQ passes a dead worker's entry to another.
--
--   offered      sent to BullMQ, with a slot
--   delayed      sent to BullMQ, without a slot
--   starting     taken by a worker, with a slot
--   downloading  in the downloader, with a slot
--   scraping     with the spider
--   kept         done, but its items are not safe yet
--   ended        about to be completed or failed in BullMQ
--
-- The key `jobs` has each entry's record, and `outbox` has the entries that BullMQ may not have received yet.
-- A task, such as running start(), has no host.
-- keys: jobs outbox
-- uses: hosts workers

local STARTING = { offered = 1, starting = 1 }
local BUSY = { offered = 1, starting = 1, downloading = 1 }

-- Adds an entry to the counters of its stage and its host. An amount of -1 removes it.
local function count(entry, amount)
  if entry.stage == 'kept' then addTo(crawl.kept, entry.worker, amount) end
  if not entry.stage or entry.stage == 'kept' or entry.stage == 'ended' then return end
  addTo(crawl.stages, entry.host and entry.stage or 'task', amount)
  if entry.isStart then crawl.starts = crawl.starts + amount end
  if entry.host and BUSY[entry.stage] then
    local host = hostNamed(entry.host)
    host.busy = host.busy + amount
    host.starting = host.starting + amount * (STARTING[entry.stage] or 0)
  end
end

local function leaveStage(entry)
  count(entry, -1)
  entry.stage, entry.isStart = nil, nil
end

local function enterStage(id, entry, stage)
  if entry.stage then leaveStage(entry) end
  entry.stage = stage
  count(entry, 1)
  redis.call('HSET', key.jobs, id, cjson.encode(entry))
end

-- The entry, unless it has ended or passed to another worker.
local function ownEntry(id)
  local entry = readJson(key.jobs, id)
  return entry and entry.worker == me and entry.stage ~= 'ended' and entry
end

local function offer(member, entry, stage)
  local id = 'j' .. serial()
  redis.call('HSET', key.outbox, id, member)
  enterStage(id, entry, stage)
  table.insert(reply.offers, { id, member })
  noteChange()
end

function operations.handed(op)
  redis.call('HDEL', key.outbox, unpack(op.ids))
end

-- Repeats the offers older than `age`, whose worker must have died or lost its connection before it reached BullMQ.
-- An entry that reaches BullMQ twice is still made once, because `take` answers that it has ended.
local function offerAgain(age)
  local found = redis.call('HSCAN', key.outbox, 0, 'COUNT', CHUNK)[2]
  for at = 1, #found, 2 do
    local id, member = found[at], found[at + 1]
    local offeredAt = string.sub(id, 2) / 1000
    if offeredAt < now - age then table.insert(reply.offers, { id, member }) end
  end
end

-- Decides what a worker does with an entry that it has fetched from BullMQ. See TakeResult in operations.ts.
function operations.take(op)
  local entry = readJson(key.jobs, op.id)
  local answer = {}
  if not entry or entry.stage == 'ended' then
    if not op.hasFailed then return { verdict = 'ended', failure = entry and entry.failure or nil } end
    -- Somebody has retried it with a BullMQ tool.
    entry, answer.isRetry = { host = op.host }, true
  elseif entry.worker then
    -- Its lock has expired, but locks also expire during an outage of Redis, so its worker may be alive.
    local wait = presenceOf(entry.worker)
    if wait > 0 then return { verdict = 'held', wait = wait } end
    answer.lostAt, answer.alone = entry.stage, entry.alone
  end

  leaveStage(entry)
  local host = entry.host and hostNamed(entry.host)
  answer.verdict = (not host or mayCall(host)) and 'go' or 'no slot'
  if host then answer.limit, answer.delay = host.limit, host.delay end
  enterStage(op.id, { host = entry.host, worker = me }, answer.verdict == 'go' and 'starting' or 'scraping')
  noteChange()
  return answer
end

function operations.advance(op)
  local entry = ownEntry(op.id)
  if not entry then return end
  applyLimits(hostNamed(entry.host), op)
  enterStage(op.id, entry, op.stage)
end

function operations.alone(op)
  local entry = ownEntry(op.id)
  if not entry then return end
  entry.alone = op.step
  enterStage(op.id, entry, entry.stage)
  return true
end

function operations.keep(op)
  for _, id in ipairs(op.ids) do
    local entry = ownEntry(id)
    if entry then enterStage(id, entry, 'kept') end
  end
  noteChange()
end

-- An ending is accepted even if the entry's lock has expired. Otherwise a request that always outlasts its lock would
-- never be done.
function operations.commit(op)
  for _, ending in ipairs(op.endings) do
    local entry = readJson(key.jobs, ending.id)
    if entry then
      leaveStage(entry)
      enterStage(ending.id, { failure = ending.failure }, 'ended')
    end
  end
  return true
end

function operations.forget(op)
  redis.call('HDEL', key.jobs, unpack(op.ids))
end
