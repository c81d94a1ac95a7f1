-- The queues of all hosts, as one sorted set in the order of its members' text. A member, or entry, is four lines:
-- the host, the request's rank within that host, a note, and the request. entries.ts reads them.
-- keys: queue
-- uses: seen jobs

-- An idle host's limits are kept for this long.
local IDLE_MS = 60000
local START_NOTE = 's'

local function rankOf(priority, id)
  return string.format('%017.6f', 2 ^ 31 - priority) .. id
end

local function enqueue(host, entry)
  redis.call('ZADD', key.queue, 0, entry)
  hostNamed(host)
  noteChange()
end

local function insert(host, rank, request, isStart, isDelayed)
  local entry = table.concat({ host, rank, isStart and START_NOTE or '', request }, '\n')
  if isDelayed then return offer(entry, { host = host, isStart = isStart }, 'delayed') end
  enqueue(host, entry)
  if isStart then crawl.starts = crawl.starts + 1 end
end

local function offerTask(name)
  offer(name .. '\n\n\n', {}, 'offered')
end

function operations.add(op)
  if not isNew(op) then return false end
  local id = op.lifo and 'a' .. digits(2 ^ 53 - serial()) or 'b' .. serial()
  insert(op.host, rankOf(op.priority, id), op.request, op.run and true, op.isDelayed)
  return true
end

-- Ends a job, and puts its request back where it was in the queue.
function operations.giveBack(op)
  local job = ownJob(op.id)
  if job then
    if job.host then enqueue(job.host, op.entry) else offer(op.entry, {}, 'offered') end
    leaveStage(job)
    enterStage(op.id, {}, 'ended')
  end
  return job and true
end

local function firstEntries(name, count)
  return redis.call('ZRANGEBYLEX', key.queue, '[' .. name .. '\n', '(' .. name .. '\v', 'LIMIT', 0, count)
end

-- Offers as many of a host's requests as it has slots for. Gives the time at which to look again, if any.
local function admit(name, host)
  if not hasSlot(host) then return nil end
  if freeAt(host) > now then return freeAt(host) end
  local slots = host.delay > 0 and 1 or math.ceil(host.limit - host.busy)
  local room = call.isLeaving and 0 or CHUNK - #reply.offers
  local entries = firstEntries(name, math.min(slots, CHUNK + 1))
  for at, entry in ipairs(entries) do
    if at > room then return now end
    local isStart = string.match(entry, '^[^\n]*\n[^\n]*\n([^\n]*)') == START_NOTE or nil
    offer(entry, { host = name, isStart = isStart }, 'offered')
    redis.call('ZREM', key.queue, entry)
    if isStart then crawl.starts = crawl.starts - 1 end
  end
end

local function firstDue()
  return tonumber(redis.call('ZRANGE', key.due, 0, 0, 'WITHSCORES')[2]) or math.huge
end

-- Admits from the hosts that this call has touched, and those whose time has come. Gives the time until the next.
local function admitAll()
  local soonest = firstDue()
  if soonest <= now then
    local due = redis.call('ZRANGEBYSCORE', key.due, 0, now, 'LIMIT', 0, CHUNK)
    for _, name in ipairs(due) do hostNamed(name) end
    redis.call('ZREM', key.due, unpack(due))
    soonest = firstDue()
  end
  for _, name in ipairs(hostNames) do
    local host = hosts[name]
    local dueAt = admit(name, host)
    local isIdle = host.busy == 0 and not dueAt
    host.forgetAt = isIdle and (host.forgetAt or now + IDLE_MS) or nil
    if isIdle and host.forgetAt <= now then
      redis.call('HDEL', key.hosts, name)
    else
      dueAt = dueAt or host.forgetAt
      saveHost(name, dueAt)
      soonest = math.min(soonest, dueAt or math.huge)
    end
  end
  return soonest < math.huge and soonest - now or nil
end
