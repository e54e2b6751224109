import { calculateJwkThumbprint, compactVerify, EmbeddedJWK } from 'jose';
import { z } from 'zod';
import { SIGNING_ALGORITHM } from '../../../contract/access-token.js';
import { ApiError } from '../../platform/http/api-error.js';

const proofClaims = z.object({
  jti: z.string().min(1),
  htm: z.string(),
  htu: z.string(),
  nonce: z.string().optional(),
});

export interface DpopProof {
  /** The thumbprint of the key that signed it. */
  jkt: string;
  nonce: string | undefined;
}

/**
 * Checks a DPoP proof (RFC 9449, section 4.3) for a POST to `url`. Its `iat` is not looked at: the session's single-use
 * nonce shows that it is fresh, and the device's clock may be wrong.
 */
export async function readDpopProof(header: string | undefined, url: string): Promise<DpopProof> {
  if (!header) {
    throw invalidProof('is missing');
  }

  const proof = await verifySignature(header).catch(() => {
    throw invalidProof('must be a dpop+jwt with jti, htm and htu, signed with ES256 by the key in its jwk');
  });

  const target = URL.parse(proof.htu);

  if (proof.htm !== 'POST' || !target || target.origin + target.pathname !== url) {
    throw invalidProof(`must be made for POST ${url}. Pages must reach the server at its AILITA_URL`);
  }

  return { jkt: proof.jkt, nonce: proof.nonce };
}

async function verifySignature(proof: string) {
  const { payload, protectedHeader } = await compactVerify(proof, EmbeddedJWK, { algorithms: [SIGNING_ALGORITHM] });

  if (protectedHeader.typ !== 'dpop+jwt' || !protectedHeader.jwk) {
    throw new Error('Not a DPoP proof.');
  }

  const claims = proofClaims.parse(JSON.parse(Buffer.from(payload).toString()));

  return { ...claims, jkt: await calculateJwkThumbprint(protectedHeader.jwk) };
}

function invalidProof(problem: string): ApiError {
  return new ApiError('invalid_dpop_proof', `The DPoP header ${problem}.`);
}
