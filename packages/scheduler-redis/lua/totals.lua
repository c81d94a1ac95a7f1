-- `totals` has what each worker has counted for the report, and `stats` the sums of their stats.
-- keys: totals stats
-- uses: workers

local function saveTotals()
  if call.totals then redis.call('HSET', key.totals, call.process, call.totals) end
end

-- Each process's totals, and whether it is still in the crawl.
local function allTotals()
  local present, all = {}, {}
  for _, worker in ipairs(redis.call('ZRANGE', key.workers, 0, -1)) do
    present[string.match(worker, '^(.*)/')] = presenceOf(worker) > 0
  end
  local fields = redis.call('HGETALL', key.totals)
  for at = 1, #fields, 2 do all[fields[at]] = { text = fields[at + 1], isPresent = present[fields[at]] } end
  return all
end
operations.readTotals = allTotals

function operations.stats(op)
  for name, amount in pairs(op.sums) do redis.call('HINCRBYFLOAT', key.stats, name, amount) end
  for name, value in pairs(op.peaks) do
    redis.call('HSET', key.stats, name, math.max(value, tonumber(redis.call('HGET', key.stats, name)) or value))
  end
end

local function allStats()
  local fields, stats = redis.call('HGETALL', key.stats), {}
  for at = 1, #fields, 2 do stats[fields[at]] = tonumber(fields[at + 1]) end
  return stats
end
