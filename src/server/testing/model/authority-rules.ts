// What the rules of authority allow, judged on two observations of a tenant. It shares no code with the server.
//
// A `state` is `{ members, levels, keys, webhooks, settings }`, as the API gives them. An `actor` is `{ memberId }`, or a
// key as `{ scope, expiresAt, maker }`.

const FREEDOM = { 0: 0, 2: 1, 1: 2 };
const BRAND = ['name', 'logoUrl', 'primaryColor', 'secondaryColor', 'adminUserId'];
const WHERE_SECRETS_GO = ['appUrl', 'allowedOrigins'];

const endOf = ({ expiresAt }) => (expiresAt ? Date.parse(expiresAt) : Infinity);
const heldAt = (member, time) => member?.roles.filter((role) => endOf(role) > time) ?? [];
const rankAt = (member, time) => Math.min(1001, ...heldAt(member, time).map(({ priority }) => priority));
const memberIn = (state, id) => state.members.find((member) => member.id === id);
const termsOf = (member) => JSON.stringify(member?.roles.map(({ id, expiresAt }) => [id, expiresAt]));
const addedTo = (before, after, id) => after.filter((row) => !before.some((earlier) => earlier[id] === row[id]));

/** How freely a member may do this: 0 not at all, 1 after a step-up, 2 freely. */
function freedomAt(state, member, time, [resource, action]) {
  const deciding = heldAt(member, time).filter(({ id }) => state.levels[id]?.[resource]?.[action] !== undefined);
  const highest = deciding.filter(({ priority }) => priority === deciding[0].priority);

  return highest.length > 0 ? Math.min(...highest.map(({ id }) => FREEDOM[state.levels[id][resource][action]])) : 0;
}

function isAdminAt(state, actor, time) {
  return actor.memberId
    ? rankAt(memberIn(state, actor.memberId), time) === 1
    : actor.scope === 'admin' && endOf(actor) > time;
}

/** The most that the actor can allow directly, for that time. */
function limitAt(state, actor, time, cell) {
  if (isAdminAt(state, actor, time)) {
    return 2;
  }

  if (actor.memberId) {
    return freedomAt(state, memberIn(state, actor.memberId), time, cell);
  }

  if (actor.scope !== 'admin') {
    return 0;
  }

  // After its own expiry, a key stands for whoever made it, as they were then. A permanent admin's has no maker here.
  const everyone = { roles: [{ id: state.userRoleId, priority: 1000 }] };
  const ownLimit = cell[0].startsWith('ailita.') ? freedomAt(state, everyone, time, cell) : 2;

  return actor.maker ? limitAt(actor.maker.state, actor.maker.actor, time, cell) : ownLimit;
}

function timesIn(now, states) {
  const expiries = states
    .flatMap(({ members, keys }) => [...members.flatMap(({ roles }) => roles), ...keys])
    .map(endOf);

  return [...new Set([now, ...expiries.filter((time) => time > now && time < Infinity)])];
}

function cellsIn({ levels }) {
  const cells = Object.values(levels).flatMap((matrix) =>
    Object.entries(matrix).flatMap(([resource, actions]) =>
      Object.keys(actions).map((action) => `${resource} ${action}`),
    ),
  );

  return [...new Set(cells)].map((cell) => cell.split(' '));
}

/** Names the rules that the step from `before` to `after` has broken. */
export function againstChange(actor, before, after, now) {
  const times = timesIn(now, [before, after]);
  const isAdmin = isAdminAt(before, actor, now);
  const ownRank = actor.memberId ? rankAt(memberIn(before, actor.memberId), now) : isAdmin ? 1 : 1001;
  const holds = (cell, until) => times.every((time) => time >= until || limitAt(before, actor, time, cell) > 0);
  const changed = Object.keys(after.settings).filter(
    (name) => JSON.stringify(before.settings[name]) !== JSON.stringify(after.settings[name]),
  );

  const gainsTooMuch = (member, time) => {
    const earlier = memberIn(before, member.id);

    return (
      rankAt(earlier, time) > 1 &&
      cellsIn(after).some(
        (cell) =>
          freedomAt(after, member, time, cell) >
          Math.max(freedomAt(before, earlier, time, cell), limitAt(before, actor, time, cell)),
      )
    );
  };

  const rules = {
    'nobody gains a level that the caller lacks': !after.members.some((member) => gainsTooMuch(member, now)),
    'nobody gains a level for longer than the caller has it': times
      .filter((time) => time > now)
      .every((time) => !after.members.some((member) => gainsTooMuch(member, time) && !gainsTooMuch(member, now))),
    'a higher member keeps their roles': before.members.every(
      (member) => rankAt(member, now) >= ownRank || termsOf(member) === termsOf(memberIn(after, member.id)),
    ),
    'a key ends with the authority that made it': addedTo(before.keys, after.keys, 'keyId').every((key) =>
      key.scope === 'verify'
        ? holds(['ailita.keys', 'create'], endOf(key))
        : times.every((time) => time >= endOf(key) || isAdminAt(before, actor, time)),
    ),
    'a webhook ends with the right to read the log': addedTo(before.webhooks, after.webhooks, 'id').every((webhook) =>
      holds(['ailita.audit', 'read'], endOf(webhook)),
    ),
    'only an admin decides who gets in': isAdmin || changed.every((name) => BRAND.includes(name)),
    'only a permanent admin decides where secrets go':
      !changed.some((name) => WHERE_SECRETS_GO.includes(name)) || isAdminAt(before, actor, Number.MAX_SAFE_INTEGER),
  };

  return Object.keys(rules).filter((rule) => !rules[rule]);
}
