import { isPublicAddress } from './public-address.js';

const words = (text) => text.trim().split(/\s+/);
const withIpv6Spellings = (addresses) => addresses.flatMap((one) => [one, `::ffff:${one}`, `64:ff9b::${one}`]);

test('the first and last address of each reserved range are not public', () => {
  const ipv4 = words(`
    0.0.0.0 0.255.255.255 10.0.0.0 10.255.255.255 100.64.0.0 100.127.255.255 127.0.0.0 127.255.255.255 169.254.0.0
    169.254.255.255 172.16.0.0 172.31.255.255 192.0.0.0 192.0.0.255 192.0.2.0 192.0.2.255 192.168.0.0 192.168.255.255
    198.18.0.0 198.19.255.255 198.51.100.0 198.51.100.255 203.0.113.0 203.0.113.255 224.0.0.0 255.255.255.255`);
  const ipv6 = words(`
    :: ::1 ::127.0.0.1 ::ffff:7f00:1 0:0:0:0:0:FFFF:A00:1 64:ff9b:1::1 100::1 2001::1 2001:db8::1 2002:7f00:1::
    3fff::1 fc00:: fdff::1 fe80::1 fe80::1%eth0 fec0::1 ff02::1`);
  expect([...withIpv6Spellings(ipv4), ...ipv6, '', 'example.com', '1.2.3'].filter(isPublicAddress)).toEqual([]);
});

test('their neighbours are', () => {
  const ipv4 = words(`
    1.0.0.0 9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 126.255.255.255 128.0.0.0 169.253.255.255 169.255.0.0
    172.15.255.255 172.32.0.0 192.0.1.0 192.167.255.255 192.169.0.0 198.17.255.255 198.20.0.0 223.255.255.255`);
  const addresses = [...withIpv6Spellings(ipv4), '2001:200::', '2001:db9::', '2003::', '2a00::1'];
  expect(addresses.filter(isPublicAddress)).toEqual(addresses);
});
