import type { LookupAddress } from 'node:dns';
import type { LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { SkilldocsError } from '../../../core/errors.ts';

/** Whether an IP address is anything but an ordinary one on the public internet. */
export function isPrivateAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return true;
  const parsed = ipaddr.process(address);
  // NAT64 stands for the IPv4 address in its last four bytes.
  if (parsed.range() === 'rfc6052' && parsed.match(ipaddr.parseCIDR('64:ff9b::/96')))
    return isPrivateAddress(parsed.toByteArray().slice(12).join('.'));
  const isGlobal = parsed.kind() === 'ipv4' || parsed.match(ipaddr.parseCIDR('2000::/3'));
  return !isGlobal || parsed.range() !== 'unicast';
}

export function privateAddressError(host: string, address: string): SkilldocsError {
  return new SkilldocsError(
    `${host === address ? host : `${host} (${address})`} is a private address, and a link or a redirect led there`,
    'Add --allow-private if you trust it.',
  );
}

/**
 * The socket connects to the very addresses that this has passed, so a name cannot resolve one way
 * for the check and another way for the connection.
 */
export function publicLookup(resolve: (host: string) => Promise<LookupAddress[]>): LookupFunction {
  return (host, { all }, done) => {
    resolve(host).then(
      (addresses) => {
        const barred = addresses.find(({ address }) => isPrivateAddress(address));
        if (barred) done(privateAddressError(host, barred.address), '');
        else if (all) done(null, addresses);
        else done(null, addresses[0]?.address ?? '', addresses[0]?.family);
      },
      (error: Error) => done(error, ''),
    );
  };
}
