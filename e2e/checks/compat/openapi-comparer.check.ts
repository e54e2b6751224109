import { compareOpenApi } from '../../../scripts/compat/openapi.js';
import { builtRelease, RELEASES } from '../../../scripts/releases.js';
import { expect, surfacesOf, test } from './testing/fixtures.js';

// Each case changes a copy of the document that the first release serves.

const bodyOf = (operation) => operation.requestBody.content['application/json'].schema;

/** Short names for the parts that the cases change. */
function partsOf({ paths, components: { schemas, securitySchemes } }) {
  const update = paths['/merchants/{id}'].patch;

  return {
    paths,
    schemas,
    securitySchemes,
    update,
    settings: bodyOf(update).properties,
    login: bodyOf(paths['/auth/login'].post),
    query: paths['/users'].get.parameters,
    session: schemas.Session,
  };
}

function addField(schema, isRequired) {
  schema.properties.code = { type: 'string' };
  schema.required.push(...(isRequired ? ['code'] : []));
}

const LOGIN = 'POST /auth/login';
const UPDATE = 'PATCH /merchants/{id}';
const SESSION = 'GET /users/me/sessions responses.200.items';

/** By the break that each must be reported as. */
const BREAKING = {
  'GET /roles is removed': ({ paths }) => delete paths['/roles'].get,
  'POST /invitations is removed': ({ paths }) => delete paths['/invitations'],
  [`${LOGIN} requestBody.required.code is added`]: ({ login }) => addField(login, true),
  [`${LOGIN} requestBody.required.password is added`]: ({ login }) => login.required.push('password'),
  [`${LOGIN} requestBody.trustToken is removed`]: ({ login }) => delete login.properties.trustToken,
  [`${LOGIN} requestBody.additionalProperties are now refused`]: ({ login }) => (login.additionalProperties = false),
  [`${LOGIN} responses.200.oneOf.2.sid is removed`]: ({ schemas }) => delete schemas.CompletedStep.properties.sid,
  [`${LOGIN} responses.200.oneOf.2 is removed`]: ({ schemas }) => schemas.Step.oneOf.pop(),
  [`${UPDATE} requestBody.signupMode.enum loses OPEN`]: ({ settings }) => settings.signupMode.enum.shift(),
  [`${UPDATE} requestBody.name.enum is added`]: ({ settings }) => (settings.name.enum = ['Acme']),
  [`${UPDATE} requestBody.name.maxLength is changed`]: ({ settings }) => (settings.name.maxLength = 50),
  [`${UPDATE} requestBody.logoUrl.maxLength is changed`]: ({ settings }) => (settings.logoUrl.maxLength = 50),
  [`${UPDATE} requestBody.logoUrl.type loses null`]: ({ settings }) => (settings.logoUrl.type = 'string'),
  [`${UPDATE} security loses apiKey`]: ({ update }) => update.security.pop(),
  [`${UPDATE} security loses accessToken`]: ({ update }) => (update.security[0].appId = []),
  'GET /users parameters.limit is removed': ({ query }) => query.pop(),
  'GET /users parameters.query.required is added': ({ query }) => (query[0].required = true),
  [`${SESSION}.required.current is removed`]: ({ session }) => session.required.pop(),
  [`${SESSION}.id.type gains null`]: ({ session }) => (session.properties.id.type = ['string', 'null']),
  'components.securitySchemes.apiKey.name is changed': ({ securitySchemes }) => (securitySchemes.apiKey.name = 'Key'),
};

const HARMLESS = {
  'a new route': ({ paths }) => (paths['/groups'] = paths['/roles']),
  'an optional field of a request': ({ login }) => addField(login, false),
  'a field that is no longer required': ({ login }) => delete login.required,
  'a new field of a response': ({ session }) => addField(session, true),
  'a new value in a response': ({ schemas }) => schemas.ChallengeStep.properties.type.enum.push('REDIRECT'),
  'a request that takes more': ({ settings }) => {
    Object.assign(settings.name, { type: ['string', 'null'], maxLength: 500 });
    settings.loginMode.enum.unshift('SOCIAL');
    delete settings.signupMode.enum;
  },
  'a second form of a request': ({ paths, login }) => {
    const other = { type: 'object', properties: { ticket: { type: 'string' } }, required: ['ticket'] };

    paths['/auth/login'].post.requestBody.content['application/json'].schema = { anyOf: [login, other] };
  },
  'another order': ({ query, session, update, schemas }) =>
    [query, session.required, update.security, schemas.Step.oneOf].forEach((list) => list.reverse()),
};

async function breaksOf(change) {
  const { openApi } = await surfacesOf(await builtRelease(RELEASES[0]));
  const copy = structuredClone(openApi);

  change(partsOf(copy));
  expect(copy).not.toEqual(openApi);

  return compareOpenApi(openApi, copy);
}

for (const [name, change] of Object.entries(BREAKING)) {
  test(`it reports that ${name}`, async () => {
    expect(await breaksOf(change)).toContain(name);
  });
}

for (const [name, change] of Object.entries(HARMLESS)) {
  test(`it allows ${name}`, async () => {
    expect(await breaksOf(change)).toEqual([]);
  });
}
