import { expect } from '@playwright/test';
import { TestDevice } from '../../../../src/server/testing/test-device.js';

export const PASSWORD = 'tidal-Orbit-42';
export const ORIGIN = 'https://app.example.com';
export const CODE = /^(\d{6})$/m;
export const INVITATION = /ailita-invite=([\w-]+)/;

/** The body of a reply that must have succeeded. */
export async function succeeded(request) {
  const { status, body } = await request;

  expect(status, JSON.stringify(body)).toBe(200);

  return body;
}

/** A tenant of a deployment, reached only by commands and HTTP, so that it works with any build. */
export class Tenant {
  static async create(server, origin = ORIGIN) {
    const created = await server.runForJson(['tenant', 'create', 'acme', '--origin', origin]);
    const key = await server.runForJson(['key', 'create', '--tenant', 'acme', '--label', 'Tests', '--scope', 'admin']);

    return Object.assign(new Tenant(), created, { server, apiKey: key.apiKey });
  }

  /** The same tenant, after its data has moved to another deployment. */
  on(server) {
    return Object.assign(new Tenant(), this, { server });
  }

  get issuer() {
    return `${this.server.url}/t/${this.slug}`;
  }

  /** A visitor's request. */
  post(path, body, headers = {}) {
    const app = { 'X-App-ID': this.slug, 'X-Mid-Key': this.publicApiKey };

    return this.server.request('POST', path, { body, headers: { ...app, ...headers } });
  }

  /** A back end's request, which must succeed. */
  administer(method, path, body = undefined) {
    return succeeded(this.server.request(method, path, { body, headers: { 'X-Api-Key': this.apiKey } }));
  }

  verify({ challengeId }, answer, headers = {}) {
    return succeeded(this.server.request('POST', `/challenges/${challengeId}/verify`, { body: answer, headers }));
  }

  async createMember(email, role = 'USER') {
    const details = ['--tenant', this.slug, '--email', email, '--role', role, '--first-name', 'Pat'];

    return this.server.runForJson(['member', 'create', ...details, '--password-stdin'], { input: PASSWORD });
  }

  async signedInDevice(email) {
    const device = await TestDevice.create(this);

    expect(await succeeded(device.signIn(email, PASSWORD))).toMatchObject({ status: 'COMPLETED' });

    return device;
  }

  /** Members may delete invoices, after a step-up. */
  async addBilling() {
    const role = (await this.administer('GET', '/roles')).find(({ name }) => name === 'USER');

    await this.administer('POST', '/resources', { key: 'billing' });
    await this.administer('PUT', `/roles/${role.id}/permissions/billing`, { read: 1, delete: 2 });
  }
}
