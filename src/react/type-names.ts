import type * as account from '../contract/account.js';
import type { TotpOptions } from '../contract/factors.js';
import type { Member, MemberStatus, ProfileChanges, Role, Session } from '../contract/member.js';
import type { ApiKey } from '../contract/permissions.js';
import type * as signIn from '../contract/sign-in.js';
import type { LoginMode, Merchant } from '../contract/tenant.js';
import type { GivingNothing } from './hooks/discardable.js';
import type { UseAuth } from './hooks/use-auth.js';
import type { MerchantChangesOrResets } from './hooks/use-merchant.js';
import type { NewRole, RoleAssignment, TenantFields } from './hooks/use-roles.js';
import type { UseSessions } from './hooks/use-sessions.js';

// The names by which programs that were written for ailita-library know these types.

/** What ailita adds to a shape is optional under these names, so that such a program's own values still fit. */
type Requiring<Shape, Names extends keyof Shape> = Pick<Shape, Names> & Partial<Omit<Shape, Names>>;

export type { LoginMode, SignupMode } from '../contract/tenant.js';

export type UserStatus = MemberStatus;
export type EmailStatus = Member['emailStatus'];
export type UpdateUserRequest = ProfileChanges & { phone?: string };
export type ChangePasswordRequest = account.ChangePasswordRequest & { currentPassword: string };
export type TotpSetupResponse = Pick<TotpOptions, 'qrUri' | 'backupCodes'> & Partial<Pick<TotpOptions, 'secret'>>;

export type UserResponse = Requiring<
  Member,
  | 'id'
  | 'email'
  | 'firstName'
  | 'lastName'
  | 'phone'
  | 'status'
  | 'emailStatus'
  | 'totpEnabled'
  | 'app'
  | 'mid'
  | 'createdAt'
  | 'updatedAt'
>;

export interface EmailChangeResponse extends Requiring<signIn.ChallengeStep, 'challengeId'> {
  /** Never given. Under `ailita dev`, the code is in the development inbox. */
  devToken?: string;
}

export interface LoginRequest extends signIn.LoginRequest, TenantFields {
  /** Accepted and ignored: a password, or the lack of one, chooses the way in. */
  loginMode?: LoginMode;
  webhookNotification?: boolean;
}

export interface SignupRequest extends signIn.SignupRequest, TenantFields {}

export type LoginResponse = signIn.Step;
export type SignupResponse = signIn.Step;

export interface UseAuthReturn extends Omit<UseAuth, 'user' | 'signup'> {
  user: UserResponse | null;
  signup(request: SignupRequest): Promise<SignupResponse | null>;
}

export type SessionResponse = Session;
export type UseSessionsReturn = Omit<UseSessions, 'refresh'> & GivingNothing<UseSessions, 'refresh'>;

export interface MerchantResponse extends Requiring<
  Omit<Merchant, 'primaryColor' | 'secondaryColor'>,
  'id' | 'name' | 'mid' | 'app' | 'subdomain' | 'publicApiKey' | 'logoUrl' | 'adminUserId' | 'createdAt'
> {
  primaryColor: string | null;
  secondaryColor: string | null;
}

export type UpdateMerchantRequest = MerchantChangesOrResets & Partial<Pick<Merchant, 'signupMode' | 'loginMode'>>;
export type GenerateApiKeyResponse = Requiring<ApiKey, 'keyId' | 'keyPrefix' | 'label'> & { apiKey: string };

export type RoleResponse = Role;
export type RoleOwner = Role['owner'];
export type CreateRoleRequest = NewRole;
export type AssignRoleRequest = RoleAssignment & Required<TenantFields>;
