'use client';

export { AilitaError } from './ailita-error.js';
export { AilitaProvider, AuthProvider, type AilitaProviderProps, type AuthProviderProps } from './provider.js';
export { ThemeProvider } from './theme-provider.js';

export {
  EmailChangeForm,
  EnrollMfa,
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
export { ChallengeView } from './components/challenge-view.js';
export { InstallButton } from './components/install-button.js';
export { AdminSetup, ForgotPasswordForm, LoginForm, SignupForm } from './components/sign-in.js';
export {
  useVerifyMfaContext,
  VerifyMfaContext,
  type MfaMethod,
  type VerifyMfaContextValue,
  type VerifyMfaLayoutState,
  type VerifyMfaState,
  type VerifyMfaStep,
} from './components/verify-context.js';
export { VerifyMfaFlow, type VerifyMfaFlowProps } from './components/verify-layout/flow.js';
export { VerifyMfaInlineFlow, type VerifyMfaInlineFlowProps } from './components/verify-layout/inline-flow.js';
export {
  useVerifyMfaInlineContext,
  type VerifyMfaInlineContextValue,
  type VerifyMfaInlineView,
} from './components/verify-layout/layout-context.js';
export {
  VerifyMfaDescription,
  VerifyMfaFlowBackButton,
  VerifyMfaFooter,
  VerifyMfaImage,
  VerifyMfaInlineBackButton,
  VerifyMfaItem,
  VerifyMfaItems,
  VerifyMfaTitle,
  type ButtonSize,
  type ButtonVariant,
} from './components/verify-layout/parts.js';
export { VerifyMfa, VerifyMfaInline, VerifyMfaProvider } from './components/verify-mfa.js';
export type { VerifyMfaProps, VerifyMfaProps as VerifyMfaInlineProps } from './components/verify-props.js';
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
export type * from './type-names.js';
