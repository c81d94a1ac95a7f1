-- Moves a part of a crawl from format 1 to format 2. It is a script of its own, and any number of workers may run it.
-- The seen set, the names and the stats stay as they are.
-- keys: requests places later replies
-- uses: ending

if version == '1' then
  -- Raising the version shuts out an old worker that wakes up later.
  local lastCall = tonumber(redis.call('ZRANGE', key.workers, -1, -1, 'WITHSCORES')[2]) or 0
  if lastCall > now - call.lease then return cjson.encode({ lastCall = lastCall }) end
  crawl.born, crawl.isMigrating = tonumber(redis.call('HGET', key.crawl, 'born')), true
  redis.call('HSET', key.crawl, 'version', call.version)
  redis.call('HDEL', key.crawl, 'born', 'starts', 'graceUntil', 'idleSince', 'calledAt', 'open', 'serial')
  unlink({ 'workers', 'calls', 'replies' })
  saveTotals()
end

local found = crawl.isMigrating and redis.call('HSCAN', key.requests, call.cursor, 'COUNT', CHUNK) or { '0', {} }
for at = 1, #found[2], 2 do
  local id, request = found[2][at], found[2][at + 1]
  local place = readJson(key.places, id)
  if id == 'start' then
    offerTask('start')
  elseif place then
    local host = string.gsub(place.host, '[%c"\\]', '_')
    insert(host, rankOf(place.priority, id), request, place.start and true, redis.call('ZSCORE', key.later, id))
  end
  redis.call('HDEL', key.requests, id)
  redis.call('HDEL', key.places, id)
end
for _, name in ipairs(hostNames) do saveHost(name, now) end

local isMoved = redis.call('EXISTS', key.requests) == 0
if isMoved and call.isTidied then crawl.isMigrating = nil end
saveCrawl()
return cjson.encode({ cursor = found[1], isMoved = isMoved })
