import { createApiKey } from '../core/credentials/api-keys.js';
import { createSetupLink } from '../core/tenants/setup-link.js';
import { createMember } from '../features/members/create-member.js';
import { TestDevice } from './test-device.js';
import { addPasskey, addTotp } from './test-factors.js';

export const PASSWORD = 'tidal-Orbit-42';

/** A tenant, and the requests that its visitors make. */
export class TestTenant {
  #memberCount = 0;

  constructor(server, record) {
    Object.assign(this, { server, record, id: record.id, slug: record.slug });

    this.headers = { 'X-App-ID': record.slug, 'X-Mid-Key': record.publicApiKey };
  }

  get issuer() {
    return `${this.server.url}/t/${this.slug}`;
  }

  post(path, body, headers = {}) {
    return this.server.request('POST', path, { body, headers: { ...this.headers, ...headers } });
  }

  signUp(email, details = {}) {
    return this.post('/auth/signup', { email, password: PASSWORD, firstName: 'Pat', lastName: 'Doe', ...details });
  }

  signIn(email, password = PASSWORD) {
    return this.post('/auth/login', { email, password });
  }

  /** Answers the challenge that `reply` holds. */
  verify(reply, answer, headers = {}) {
    return this.server.request('POST', `/challenges/${reply.body.challengeId}/verify`, { body: answer, headers });
  }

  send(reply, method = 'email', headers = {}) {
    return this.server.request('POST', `/challenges/${reply.body.challengeId}/send`, { body: { method }, headers });
  }

  /** Answers it with the code last emailed to this email address. */
  async enterCode(reply, email) {
    return this.verify(reply, { method: 'email', code: await this.server.codeFor(email) });
  }

  /** Answers it with a code that was never emailed. */
  async enterWrongCode(reply) {
    await this.server.running.runBackgroundWork();

    const isUnused = (code) => !this.server.smtp.messages.some(({ text }) => text.includes(code));

    return this.verify(reply, { method: 'email', code: ['111111', '222222', '333333'].find(isUnused) });
  }

  async resetPassword(email, password) {
    const passwordStep = await this.enterCode(await this.post('/auth/forgot-password', { email }), email);

    return this.verify(passwordStep, { method: 'new-password', password });
  }

  /** A member as `ailita member create` makes one. */
  createMember(details = {}) {
    const email = `member${(this.#memberCount += 1)}@example.com`;

    return createMember(this.server.services, this.record, {
      email,
      firstName: 'Pat',
      lastName: 'Doe',
      password: PASSWORD,
      ...details,
    });
  }

  /** A new browser, signed in as this member or a new one. */
  async signedInDevice(member = undefined, headers = {}) {
    const device = await TestDevice.create(this);

    await device.signIn((member ?? (await this.createMember())).email, PASSWORD, headers);

    return device;
  }

  /** A browser on which a new member has proven the password and the inbox, and so may add a first factor. */
  async provenDevice(details = {}) {
    const device = await this.signedInDevice(await this.createMember(details));

    await this.enterCode(await device.request('POST', '/auth/step-up', { mailbox: true }), device.member.email);

    return device;
  }

  async memberWithTotp(details = {}) {
    const device = await this.provenDevice(details);

    return { device, email: device.member.email, id: device.member.id, ...(await addTotp(device)) };
  }

  async memberWithPasskey(details = {}) {
    const device = await this.provenDevice(details);

    return { device, email: device.member.email, id: device.member.id, ...(await addPasskey(device)) };
  }

  async signedInAdmin() {
    return this.signedInDevice(await this.createMember({ role: 'ADMIN' }));
  }

  /** Gives a function that makes requests with a new API key. */
  async backEnd(scope = 'admin') {
    const { apiKey } = await createApiKey(this.server.services, this.id, { label: 'Tests', scope });
    const request = (method, path, body) =>
      this.server.request(method, path, { body, headers: { 'X-Api-Key': apiKey } });

    return Object.assign(request, { apiKey });
  }

  async configure(settings) {
    const reply = await (await this.backEnd())('PATCH', `/merchants/${this.id}`, settings);

    if (reply.status !== 200) {
      throw new Error(reply.body.message);
    }
  }

  async setupLink() {
    return createSetupLink(
      this.server.services,
      await this.server.services.tenants.require(this.server.services.db, this.id),
    );
  }

  suspend(member) {
    return this.server.services.db
      .updateTable('members')
      .set({ status: 'SUSPENDED' })
      .where('id', '=', member.id)
      .execute();
  }
}
