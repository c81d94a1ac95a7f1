-- The queues of all hosts, as one sorted set in the order of its members' text. A member has four lines: the host,
-- the request's rank within that host, a note, and the request. The note is `s` for a start request, or the number of
-- workers that have died on the request. A task has its name in the first line alone. queue-entry.ts parses members.
-- keys: queue
-- uses: seen entries

-- An idle host's limits are kept for this long.
local IDLE_MS = 60000
local START_NOTE = 's'

-- Text that sorts higher priorities first, and equal ones by id.
local function rankOf(priority, id)
  return string.format('%017.6f', 2 ^ 31 - priority) .. id
end

local function enqueue(host, member)
  redis.call('ZADD', key.queue, 0, member)
  hostNamed(host)
  noteChange()
end

local function insert(host, rank, request, isStart, isDelayed)
  local member = table.concat({ host, rank, isStart and START_NOTE or '', request }, '\n')
  if isDelayed then return offer(member, { host = host, isStart = isStart }, 'delayed') end
  enqueue(host, member)
  if isStart then crawl.starts = crawl.starts + 1 end
end

local function offerTask(name)
  offer(name .. '\n\n\n', {}, 'offered')
end

function operations.add(op)
  if not isNew(op) then return false end
  -- LIFO ids count down, and sort before all FIFO ids.
  local id = op.lifo and 'a' .. digits(2 ^ 53 - serial()) or 'b' .. serial()
  insert(op.host, rankOf(op.priority, id), op.request, op.run and true, op.isDelayed)
  return true
end

-- Ends an entry, and puts its request back where it was in the queue.
function operations.giveBack(op)
  local entry = ownEntry(op.id)
  if entry then
    if entry.host then enqueue(entry.host, op.entry) else offer(op.entry, {}, 'offered') end
    leaveStage(entry)
    enterStage(op.id, {}, 'ended')
  end
  return entry and true
end

local function firstMembers(name, count)
  return redis.call('ZRANGEBYLEX', key.queue, '[' .. name .. '\n', '(' .. name .. '\v', 'LIMIT', 0, count)
end

-- Offers as many of a host's requests as it has slots for. Returns the time at which to look again, if any.
local function admit(name, host)
  if not hasSlot(host) then return nil end
  if freeAt(host) > now then return freeAt(host) end
  local slots = host.delay > 0 and 1 or math.ceil(host.limit - host.busy)
  -- How many more offers this reply may hold. A worker that is leaving gets none.
  local room = call.isLeaving and 0 or CHUNK - #reply.offers
  local members = firstMembers(name, math.min(slots, CHUNK + 1))
  for at, member in ipairs(members) do
    if at > room then return now end
    local isStart = string.match(member, '^[^\n]*\n[^\n]*\n([^\n]*)') == START_NOTE or nil
    offer(member, { host = name, isStart = isStart }, 'offered')
    redis.call('ZREM', key.queue, member)
    if isStart then crawl.starts = crawl.starts - 1 end
  end
end

local function firstDue()
  return tonumber(redis.call('ZRANGE', key.due, 0, 0, 'WITHSCORES')[2]) or math.huge
end

-- Admits from the hosts that this call has touched, and from those that are due. Returns the time until the next is.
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
