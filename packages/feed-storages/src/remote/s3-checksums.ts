import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** Whether the user has told the AWS SDK when to send checksums. The SDK cannot be asked: its default looks the same. */
export function hasChosenChecksums(): boolean {
  const { AWS_REQUEST_CHECKSUM_CALCULATION, AWS_CONFIG_FILE, AWS_PROFILE } = process.env;
  if (AWS_REQUEST_CHECKSUM_CALCULATION) return true;
  let config: string;
  try {
    config = readFileSync(AWS_CONFIG_FILE || join(homedir(), '.aws', 'config'), 'utf8');
  } catch {
    return false;
  }
  const isInUse = (section: string) =>
    /^(?:profile\s+)?([^\]]*)\]/.exec(section)?.[1].trim() === (AWS_PROFILE || 'default');
  return config
    .split(/^\s*\[/m)
    .some((section) => isInUse(section) && /^\s*request_checksum_calculation\s*=/m.test(section));
}
