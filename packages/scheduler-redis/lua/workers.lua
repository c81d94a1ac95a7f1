-- The workers of the crawl. `workers` has the time of each one's last call. It only tells who is alive: BullMQ's locks
-- are what recovers a dead worker's entries. `calls` has each worker's last call number and its answer, and `names`
-- has every name that a worker has had.
-- keys: workers calls names
-- uses: state

-- How long the workers get to reconnect when Redis is back.
local GRACE_MS = 5000
-- For how long a worker that has found no entry counts as lacking work.
local STARVED_MS = 500

local function noteCall()
  -- If no worker has called for a while, Redis was probably down, and their silence does not show that they are dead.
  if now - crawl.calledAt > call.lease / 2 then crawl.graceUntil = now + math.min(call.lease, GRACE_MS) end
  crawl.calledAt = now
  redis.call('ZADD', key.workers, now, me)
  if call.isStarved then crawl.starved[me] = now + STARVED_MS end
end

local function isAnotherStarved()
  local isAny = false
  for worker, expiry in pairs(crawl.starved) do
    if expiry <= now then crawl.starved[worker] = nil elseif worker ~= me then isAny = true end
  end
  return isAny
end

-- For how many more milliseconds a worker counts as alive if it stays silent.
local function presenceOf(worker)
  local calledAt = redis.call('ZSCORE', key.workers, worker)
  return calledAt and math.max(calledAt + call.lease, crawl.graceUntil or 0) - now or 0
end

local function dropSilentWorkers()
  if now >= (crawl.graceUntil or 0) then redis.call('ZREMRANGEBYSCORE', key.workers, 0, now - call.lease) end
end

-- Returns the answer to a call whose number is not the next one, and nil for a call that is in turn. A repeated call
-- gets its stored answer again. A gap in the numbers shows that Redis has lost writes.
local function answerOutOfTurn()
  local number, answer = string.match(redis.call('HGET', key.calls, me) or '0 ', '^(%d+) (.*)')
  number = tonumber(number)
  if number == call.number then return answer end
  if number == call.number - 1 then return nil end
  if number > call.number then return '{"refusal":"stale"}' end
  redis.call('ZREM', key.workers, me)
  return '{"refusal":"rewound"}'
end

local function keepAnswer(answer)
  redis.call('HSET', key.calls, me, call.number .. ' ' .. answer)
end
