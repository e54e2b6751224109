import type { PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import type { Member } from '../../../contract/member.js';
import type { Query } from '../../kit/query.js';
import { AdminElement } from '../admin-element.js';

/** A part of administration about the member that its `member-id` names. */
export abstract class OneMemberElement extends AdminElement {
  @property({ attribute: 'member-id' }) memberId = '';

  readonly #queries: Query<unknown>[] = [];

  protected readonly subject = this.queryMember<Member>('');

  protected get memberPath(): string {
    return `/users/${encodeURIComponent(this.memberId || '-')}`;
  }

  /** Whether the member may be acted on at all. */
  protected outranks({ roles }: Member): boolean {
    return this.rank <= (roles[0]?.priority ?? Infinity);
  }

  protected queryMember<Value>(path: string): Query<Value> {
    const query = this.query<Value>(() => this.memberPath + path);

    this.#queries.push(query);

    return query;
  }

  /** Nothing of the last member may stay on screen, where a click would act on the next. */
  protected override willUpdate(changed: PropertyValues<this>): void {
    if (this.hasUpdated && changed.has('memberId')) {
      this.show(undefined);
      this.#queries.forEach((query) => query.startOver());
    }
  }
}
