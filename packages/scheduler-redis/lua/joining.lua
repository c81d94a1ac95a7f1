-- How a worker joins a crawl, begins one, or opens a finished one again.
-- uses: ending

local function begin(join)
  crawl.born = now
  redis.call('HSET', key.crawl, 'version', call.version, 'arguments', join.arguments)
  offerTask('start')
end

local function refuseFinished()
  return {
    refusal = 'finished',
    finishedAt = tonumber(finishedAt),
    failed = crawl.failed,
    totals = readJson(key.crawl, 'totals') or nil,
    stats = allStats(),
  }
end

-- Adds this worker to the crawl. Returns a refusal if it may not join.
local function join(request)
  dropSilentWorkers()
  local hasFailedEntries = finishedAt and (crawl.failed or 0) > 0
  -- As with JOBDIR, the run after one that failed tries its failed requests again.
  local retries = request.retryFailed or (crawl.hasFailed and redis.call('EXISTS', key.workers) == 0)

  local hasExpired = hasFailedEntries and not request.retryFailed and (crawl.forgetAt or math.huge) <= now

  if hasExpired then
    eraseFrontier()
    unlink({ 'crawl', 'stats' })
    crawl, finishedAt, retries = newCrawl(), nil, false
    offerTask('discard')
  elseif finishedAt and not (hasFailedEntries and retries) then
    return refuseFinished()
  elseif not finishedAt and version == '1' then
    return { refusal = 'format', version = 1 }
  end

  if redis.call('SADD', key.names, call.name) == 0 then return { refusal = 'name taken' } end
  if not crawl.born then
    begin(request)
  elseif retries then
    redis.call('HDEL', key.crawl, 'finished', 'totals')
    finishedAt, crawl.hasFailed, crawl.forgetAt = nil, nil, nil
    offerTask('retry')
  end
  reply.arguments = redis.call('HGET', key.crawl, 'arguments') or nil
end
