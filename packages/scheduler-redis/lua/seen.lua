-- The seen set. `start-run` counts how often one reading of start() has given each unfiltered request.
-- keys: seen start-run
-- uses: state

local function isNew(op)
  local mark = op.fingerprint
  if op.run and not mark then
    -- start() may give one request twice, but a second reading of it must repeat nothing.
    local digest = redis.sha1hex(op.request)
    mark = digest .. ':' .. redis.call('HINCRBY', key['start-run'], op.run .. digest, 1)
  end
  return not mark or redis.call('SADD', key.seen, mark) == 1
end
