/** Text in one language, or by language tag with `en` as the fallback. */
export type Translatable = string | { en: string; [locale: string]: string };

/**
 * What a person does to answer with a method: type a code, approve on another device, give a password, or something that
 * only the factor's browser part can do.
 */
export type MethodPrompt = 'code' | 'approval' | 'password' | 'new-password' | 'browser';

/** What a screen needs to know about one way of answering a challenge. */
export interface MethodInfo {
  id: string;
  label: Translatable;
  prompt: MethodPrompt;
  /** One line on what it is, for choosing between methods. */
  description?: Translatable;
  /** One line on what to do now. */
  instruction?: Translatable;
  /** The same, while it is being set up. */
  setupInstruction?: Translatable;
  /** The number of digits in its code. Without it, a code is any text. */
  codeLength?: number;
  /** Whether `send` has to be called first, and reaches the member: an email, a text message, a push. */
  sends?: boolean;
  /** Where that goes, perhaps shortened. */
  recipient?: string;
  /** The part of the factor's settings that a browser may see. */
  settings?: Record<string, unknown>;
}

/** A kind of factor, as it stands for one member. */
export interface FactorMethod extends MethodInfo {
  kind: 'primary' | 'backup';
  /** Whether a member can have several. Otherwise a new one replaces the last. */
  multiple: boolean;
  /** False if the tenant has switched it off. */
  usable: boolean;
  canEnrol: boolean;
  /** True if the tenant does not let members remove it. */
  isPermanent?: boolean;
}

/** One factor that a member has set up. */
export interface Enrolment {
  id: string;
  method: string;
  /** Its method's. */
  label: Translatable;
  name: string | null;
  /** Whether its method is the one that the member is asked for first. */
  isDefault: boolean;
  canRemove: boolean;
  /** What the factor says about it, such as the number of backup codes `remaining`. */
  details: Record<string, unknown>;
  createdAt: string;
  lastUsedAt: string | null;
}

/** What starting an enrolment gives: whatever the factor has to show, and that of the backups that come with it. */
export interface EnrolmentOptions {
  /** The backup methods that are set up along with this one. */
  companions: string[];
  /** Seconds until another code may be asked for, where one was sent. */
  resendIn?: number;
  [name: string]: unknown;
}

export interface TotpOptions extends EnrolmentOptions {
  /** The `otpauth://` URI for a QR code. */
  qrUri: string;
  /** The key in Base32, for typing in. */
  secret: string;
  /** Empty if the member has backup codes already. They count once the enrolment is verified. */
  backupCodes: string[];
}
