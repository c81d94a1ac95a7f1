// Runs once, before any suite. The workers, and the programs that they start, inherit these variables.
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

module.exports = () => {
  // Without these, a cloud SDK that lacks credentials probes a metadata address.
  process.env.AWS_EC2_METADATA_DISABLED = 'true';
  process.env.METADATA_SERVER_DETECTION = 'none';
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

  // Tests talk to loopback only, whatever proxy the developer's shell names.
  for (const name of Object.keys(process.env)) {
    if (/^(https?|all|no)_proxy$/i.test(name)) delete process.env[name];
  }
  // They also make their own authorities. Reading the shell's would slow the start of every Node process.
  delete process.env.NODE_EXTRA_CA_CERTS;

  if (existsSync('/usr/bin/chromium')) process.env.PATH = join(__dirname, 'bin') + delimiter + process.env.PATH;
};
