-- The stage of each job that BullMQ has, which tells whether it takes up a slot of its host. A slot belongs to a job
-- and not to a worker, so it is freed when BullMQ passes a dead worker's job to another.
--
--   offered      given to BullMQ, with a slot      scraping   with the spider
--   delayed      given to BullMQ, without one      kept       done, but its items are not yet safe
--   starting     taken by a worker                 ended      BullMQ is about to complete or fail it
--   downloading
--
-- `outbox` has the jobs that BullMQ may not have received yet. A task, such as reading start(), has no host.
-- keys: jobs outbox
-- uses: hosts workers

local STARTING = { offered = 1, starting = 1 }
local BUSY = { offered = 1, starting = 1, downloading = 1 }

local function count(job, amount)
  if job.stage == 'kept' then addTo(crawl.kept, job.worker, amount) end
  if not job.stage or job.stage == 'kept' or job.stage == 'ended' then return end
  addTo(crawl.stages, job.host and job.stage or 'task', amount)
  if job.isStart then crawl.starts = crawl.starts + amount end
  if job.host and BUSY[job.stage] then
    local host = hostNamed(job.host)
    host.busy = host.busy + amount
    host.starting = host.starting + amount * (STARTING[job.stage] or 0)
  end
end

local function leaveStage(job)
  count(job, -1)
  job.stage, job.isStart = nil, nil
end

local function enterStage(id, job, stage)
  if job.stage then leaveStage(job) end
  job.stage = stage
  count(job, 1)
  redis.call('HSET', key.jobs, id, cjson.encode(job))
end

-- The job, unless it has ended or passed to another worker.
local function ownJob(id)
  local job = readJson(key.jobs, id)
  return job and job.worker == me and job.stage ~= 'ended' and job
end

local function offer(entry, job, stage)
  local id = 'j' .. serial()
  redis.call('HSET', key.outbox, id, entry)
  enterStage(id, job, stage)
  table.insert(reply.offers, { id, entry })
  noteChange()
end

function operations.handed(op)
  redis.call('HDEL', key.outbox, unpack(op.ids))
end

-- For a worker that died, or was cut off, on its way to BullMQ. A job that arrives twice is turned away by `take`.
local function offerAgain(age)
  local found = redis.call('HSCAN', key.outbox, 0, 'COUNT', CHUNK)[2]
  for at = 1, #found, 2 do
    if string.sub(found[at], 2) / 1000 < now - age then table.insert(reply.offers, { found[at], found[at + 1] }) end
  end
end

function operations.take(op)
  local job = readJson(key.jobs, op.id)
  local answer = {}
  if not job or job.stage == 'ended' then
    if not op.hasFailed then return { verdict = 'ended', failure = job and job.failure or nil } end
    -- Somebody has retried it with a BullMQ tool.
    job, answer.isRetry = { host = op.host }, true
  elseif job.worker then
    -- A lock also runs out while Redis is away.
    local wait = presenceOf(job.worker)
    if wait > 0 then return { verdict = 'held', wait = wait } end
    answer.lostAt, answer.alone = job.stage, job.alone
  end

  leaveStage(job)
  local host = job.host and hostNamed(job.host)
  answer.verdict = (not host or mayCall(host)) and 'go' or 'no slot'
  if host then answer.limit, answer.delay = host.limit, host.delay end
  enterStage(op.id, { host = job.host, worker = me }, answer.verdict == 'go' and 'starting' or 'scraping')
  noteChange()
  return answer
end

function operations.advance(op)
  local job = ownJob(op.id)
  if not job then return end
  applyLimits(hostNamed(job.host), op)
  enterStage(op.id, job, op.stage)
end

function operations.alone(op)
  local job = ownJob(op.id)
  if not job then return end
  job.alone = op.step
  enterStage(op.id, job, job.stage)
  return true
end

function operations.keep(op)
  for _, id in ipairs(op.ids) do
    local job = ownJob(id)
    if job then enterStage(id, job, 'kept') end
  end
  noteChange()
end

-- Work counts even when it ends after its lock: else a request that outlasts every lock would never be done.
function operations.commit(op)
  for _, ending in ipairs(op.endings) do
    local job = readJson(key.jobs, ending.id)
    if job then
      leaveStage(job)
      enterStage(ending.id, { failure = ending.failure }, 'ended')
    end
  end
  return true
end

function operations.forget(op)
  redis.call('HDEL', key.jobs, unpack(op.ids))
end
