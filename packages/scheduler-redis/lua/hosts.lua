-- The hosts' limits, which all workers share. `due` has the time at which to look at each host again.
-- `hosts` has a record for each host:
--
--   limit, delay   its concurrency and its download delay
--   busy           how many of its slots are taken
--   starting       how many of those belong to a download that has not started
--   nextAt         when the delay lets the next download start
--   pausedUntil    the end of a pause that the host asked for
--   outageUntil    the end of a pause because the host is down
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

-- A delay counts from the actual start of the last download, so with a delay only one may be waiting to start.
local function hasSlot(host)
  return host.busy < host.limit and (host.delay == 0 or host.starting == 0)
end

local function mayCall(host)
  return hasSlot(host) and freeAt(host) <= now
end

-- The time that is this long from now, or 0 for no wait.
local function after(milliseconds)
  -- One is added because `now` is rounded down.
  return milliseconds > 0 and now + math.ceil(milliseconds) + 1 or 0
end

-- Keeps the end of the crawl's latest pause, so that `pausedAmong` need not read any host while none is paused.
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
