-- What the other files share: the call, the clock, and the crawl's counters. script.ts joins the files into one script.
-- keys: crawl

local call = cjson.decode(ARGV[1])
local me = call.worker
local reply = { results = {}, offers = {} }
-- What a worker may ask for, by name. operations.ts describes each.
local operations = {}

-- Bounds the work of one call, as Redis serves nobody else meanwhile.
local CHUNK = 500

-- Times are Redis's own, in milliseconds, so the workers' clocks need not agree.
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)

local function newCrawl()
  -- `stages` counts entries by stage. `kept` and `starved` are by worker.
  return { serial = '0', changes = 0, changedAt = 0, calledAt = now, starts = 0, stages = {}, kept = {}, starved = {} }
end

local version, finishedAt, state = unpack(redis.call('HMGET', key.crawl, 'version', 'finished', 'state'))
local crawl = state and tonumber(version or call.version) == call.version and cjson.decode(state) or newCrawl()

local function saveCrawl()
  redis.call('HSET', key.crawl, 'state', cjson.encode(crawl))
end

local function digits(number)
  return string.format('%016.0f', number)
end

-- Returns a rising number. It follows the clock, so that none is repeated even if Redis loses its last writes. It is
-- stored as text, because cjson keeps only 14 digits.
local function serial()
  crawl.serial = digits(math.max(crawl.serial + 1, time[1] * 1000000 + time[2]))
  return crawl.serial
end

-- Invalidates any audit that found, or is about to find, that the crawl has nothing left to do.
local function noteChange()
  crawl.changes, crawl.changedAt = crawl.changes + 1, now
end

local function readJson(hash, field)
  local text = redis.call('HGET', hash, field)
  return text and cjson.decode(text)
end

local function addTo(counts, name, amount)
  local sum = (counts[name] or 0) + amount
  counts[name] = sum ~= 0 and sum or nil
end
