-- The seen set. `start-run` counts how often each run of start() has yielded each unfiltered request.
-- keys: seen start-run
-- uses: state

local function isNew(op)
  local mark = op.fingerprint
  if op.run and not mark then
    -- start() may yield one request twice, but a second run of start() must add nothing. So the mark includes how
    -- often this run has yielded the request.
    local digest = redis.sha1hex(op.request)
    mark = digest .. ':' .. redis.call('HINCRBY', key['start-run'], op.run .. digest, 1)
  end
  return not mark or redis.call('SADD', key.seen, mark) == 1
end
