'use client';

export { AilitaError } from './ailita-error.js';
export { AilitaProvider, type AilitaProviderProps } from './provider.js';

export {
  EmailChangeForm,
  Passkeys,
  PasswordForm,
  ProfileForm,
  SessionsList,
  TOTPSetup,
  UserButton,
} from './components/account.js';
export {
  AuditLog,
  MerchantSettings,
  RolesManager,
  UserActions,
  UserDetail,
  UsersTable,
} from './components/administration.js';
export { AuthGuard, type AuthGuardProps } from './components/auth-guard.js';
export { InstallButton } from './components/install-button.js';
export { AdminSetup, ChallengeView, ForgotPasswordForm, LoginForm, SignupForm } from './components/sign-in.js';
export { useVerifyMfaContext, type VerifyMfaState } from './components/verify-context.js';
export { VerifyMfa, VerifyMfaInline, type VerifyMfaProps } from './components/verify-mfa.js';
export type { ElementFailure, ElementProps } from './components/wrap-element.js';

export { useAilita } from './hooks/use-ailita.js';
export { useAuth, type UseAuth } from './hooks/use-auth.js';
export { useAuthContext, type AuthContextMember } from './hooks/use-auth-context.js';
export { useMerchant, type MerchantChanges, type UseMerchant } from './hooks/use-merchant.js';
export { useRoles, type RoleAssignment, type UseRoles } from './hooks/use-roles.js';
export { useSessions, type UseSessions } from './hooks/use-sessions.js';
export { useUser, type UseUser } from './hooks/use-user.js';

export type { Member, Role, Session } from '../contract/member.js';
export type { ChallengeStep, Step } from '../contract/sign-in.js';
export type { Merchant } from '../contract/tenant.js';
