-- Politeness. `hosts` has each host's limits and load, and `due` has the time at which to look at a host again.
-- keys: hosts due
-- uses: state

-- The hosts that this call has touched, by name and in order.
local hosts, hostNames = {}, {}

local function hostNamed(name)
  if not hosts[name] then
    -- Until a worker has read its robots.txt and told its limits, a host gets one request at a time.
    hosts[name] = readJson(key.hosts, name)
      or { limit = 1, delay = 0, busy = 0, starting = 0, nextAt = 0, pausedUntil = 0, outageUntil = 0 }
    hostNames[#hostNames + 1] = name
  end
  return hosts[name]
end

local function saveHost(name, dueAt)
  if dueAt then redis.call('ZADD', key.due, dueAt, name) end
  redis.call('HSET', key.hosts, name, cjson.encode(hosts[name]))
end

local function isPaused(host)
  return math.max(host.pausedUntil, host.outageUntil) > now
end

local function freeAt(host)
  return math.max(host.nextAt, host.pausedUntil, host.outageUntil)
end

-- With a delay, the next request is timed from the true start of the last, so only one may be on its way.
local function hasSlot(host)
  return host.busy < host.limit and (host.delay == 0 or host.starting == 0)
end

local function mayCall(host)
  return hasSlot(host) and freeAt(host) <= now
end

local function after(milliseconds)
  -- `now` is rounded down.
  return milliseconds > 0 and now + math.ceil(milliseconds) + 1 or 0
end

local function notePause(time)
  crawl.pausedUntil = math.max(crawl.pausedUntil or 0, time)
  return time
end

local function applyLimits(host, op)
  host.limit, host.delay = op.limit, op.delay
  host.nextAt = math.max(host.nextAt, after(op.gap))
  host.pausedUntil = notePause(math.max(host.pausedUntil, after(op.pause)))
end

function operations.outage(op)
  hostNamed(op.host).outageUntil = notePause(after(op.pause))
end

local function pausedAmong(names)
  local paused = {}
  if (crawl.pausedUntil or 0) <= now then return paused end
  for _, name in ipairs(names) do
    if isPaused(hostNamed(name)) then paused[#paused + 1] = name end
  end
  return paused
end
