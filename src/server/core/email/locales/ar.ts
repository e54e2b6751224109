/** The mails and text messages in Modern Standard Arabic. Model-made. */
export default {
  'A personal token was made': 'تم إنشاء رمز وصول شخصي',
  'A personal token was made for your {0} account': 'تم إنشاء رمز وصول شخصي لحسابك في {0}',
  'A script that has this token can act as you, until you revoke it or change your password.':
    'يمكن لأي برنامج نصي يملك هذا الرمز التصرف باسمك إلى أن تبطله أو تغيّر كلمة المرور.',
  'A security method was added to your {0} account': 'أُضيفت طريقة أمان إلى حسابك في {0}',
  'A security method was removed from your {0} account': 'أُزيلت طريقة أمان من حسابك في {0}',
  'Accept the invitation': 'قبول الدعوة',
  'An administrator has moved your {0} account to this address. Sign in with it from now on.':
    'نقل أحد المسؤولين حسابك في {0} إلى هذا العنوان. استخدمه لتسجيل الدخول من الآن فصاعدًا.',
  'An administrator has signed you out. At your next sign-in you will be asked for a new password.':
    'سجّل أحد المسؤولين خروجك. ستُطلب منك كلمة مرور جديدة عند تسجيل الدخول التالي.',
  'An administrator removed all your second factors and signed you out. Sign in to set them up again.':
    'أزال أحد المسؤولين كل طرق التحقق الثانية لديك وسجّل خروجك. سجّل الدخول لإعدادها من جديد.',
  'Authenticator app': 'تطبيق المصادقة',
  'Backup codes': 'الرموز الاحتياطية',
  'Choose a new password': 'اختر كلمة مرور جديدة',
  'Choose a new {0} password': 'اختر كلمة مرور جديدة لحسابك في {0}',
  'Confirm that it is you': 'أكّد هويتك',
  'Confirm your admin account for {0}': 'أكّد حساب المسؤول في {0}',
  'Confirm your email': 'أكّد بريدك الإلكتروني',
  'Confirm your email for {0}': 'أكّد بريدك الإلكتروني في {0}',
  'Confirm your new email': 'أكّد بريدك الإلكتروني الجديد',
  'Confirm your new email for {0}': 'أكّد بريدك الإلكتروني الجديد في {0}',
  'Email code': 'رمز عبر البريد',
  'Enter this code to choose a new password.': 'أدخل هذا الرمز لاختيار كلمة مرور جديدة.',
  'Enter this code to finish creating your account.': 'أدخل هذا الرمز لإكمال إنشاء حسابك.',
  'Enter this code to finish setting up your admin account.': 'أدخل هذا الرمز لإكمال إعداد حساب المسؤول.',
  'Enter this code to go on with what you began in your account.': 'أدخل هذا الرمز لمتابعة ما بدأته في حسابك.',
  'Enter this code to make this the address of your account.': 'أدخل هذا الرمز لاعتماد هذا العنوان لحسابك.',
  'Enter this code to sign in.': 'أدخل هذا الرمز لتسجيل الدخول.',
  'If that was not you, secure this mailbox and then reset your password at once.':
    'إن لم تكن أنت من فعل ذلك، فأمِّن صندوق البريد هذا ثم أعد تعيين كلمة المرور فورًا.',
  'If the button does not work, open this link:': 'إذا لم يعمل الزر، فافتح هذا الرابط:',
  "If you did not expect this, contact the site's support at once.": 'إن لم تكن تتوقع ذلك، فتواصل مع دعم الموقع فورًا.',
  'If you did not want this, use the link to get your account back. It works once, for 7 days.':
    'إن لم ترغب في هذا التغيير فاستخدم الرابط لاستعادة حسابك. الرابط صالح لمرة واحدة ولمدة 7 أيام.',
  'Join {0}': 'انضم إلى {0}',
  Passkey: 'مفتاح مرور',
  'Reset your password': 'إعادة تعيين كلمة المرور',
  'Reset your {0} password': 'أعد تعيين كلمة مرورك في {0}',
  'Restore this address': 'استعادة هذا العنوان',
  'Someone tried to register this address with {0}. If that was you, sign in with it instead.':
    'حاول أحدهم تسجيل هذا العنوان في {0}. إن كنت أنت، فسجّل الدخول به بدلًا من ذلك.',
  'Text message': 'رسالة نصية',
  'The code works once, for 10 minutes. Never share it. If you did not ask for it, ignore this email.':
    'الرمز صالح لمرة واحدة ولمدة 10 دقائق. لا تشاركه مع أحد. إن لم تطلبه فتجاهل هذه الرسالة.',
  'The link works once, for 7 days. Do not pass it on. If you did not expect it, ignore this email.':
    'الرابط صالح لمرة واحدة ولمدة 7 أيام. لا ترسله إلى غيرك. إن لم تكن تتوقعه فتجاهل هذه الرسالة.',
  'The link works once. Do not pass it on. If you did not try to sign in, ignore this email.':
    'الرابط صالح لمرة واحدة. لا ترسله إلى غيرك. إن لم تحاول تسجيل الدخول فتجاهل هذه الرسالة.',
  'The password of your {0} account was just changed, and your other devices were signed out.':
    'تم للتو تغيير كلمة مرور حسابك في {0} وتسجيل الخروج من أجهزتك الأخرى.',
  'This address has no account yet, but it has an invitation. Accept it to sign in.':
    'لا يوجد حساب لهذا العنوان بعد، لكن لديه دعوة. اقبلها لتسجيل الدخول.',
  'This was just added to your account: {0}.': 'أُضيف للتو إلى حسابك: {0}.',
  'This was just removed from your account: {0}.': 'أُزيل للتو من حسابك: {0}.',
  'You already have an account': 'لديك حساب بالفعل',
  'You already have an account with {0}': 'لديك حساب في {0} بالفعل',
  'You are invited to {0}': 'دعوة للانضمام إلى {0}',
  'You have been invited to create an account with {0}.': 'تلقيت دعوة لإنشاء حساب في {0}.',
  'Your account has not changed. If it was not you, there is nothing to do.':
    'لم يتغير شيء في حسابك. إن لم تكن أنت فلا يلزمك فعل شيء.',
  'Your account was deleted': 'تم حذف حسابك',
  'Your email address was changed': 'تم تغيير بريدك الإلكتروني',
  'Your password was changed': 'تم تغيير كلمة مرورك',
  'Your security methods changed': 'تغيّرت طرق الأمان لديك',
  'Your security methods were reset': 'أُعيد تعيين طرق الأمان لديك',
  'Your sign-in code': 'رمز تسجيل الدخول',
  'Your sign-in code for {0}': 'رمز تسجيل الدخول إلى {0}',
  'Your verification code for {0}': 'رمز التحقق لحسابك في {0}',
  'Your {0} account now signs in as {1}, and no longer with this address.':
    'أصبح تسجيل الدخول إلى حسابك في {0} بالعنوان {1} بدلًا من هذا العنوان.',
  'Your {0} account was deleted': 'تم حذف حسابك في {0}',
  'Your {0} account was just deleted, and cannot be restored.': 'تم للتو حذف حسابك في {0} ولا يمكن استعادته.',
  'Your {0} email address was changed': 'تم تغيير بريدك الإلكتروني في {0}',
  'Your {0} password was changed': 'تم تغيير كلمة مرورك في {0}',
  'Your {0} security methods were reset': 'أُعيد تعيين طرق الأمان لحسابك في {0}',
  '{0} is your code. Never share it.': 'رمزك {0}. لا تشاركه مع أحد.',
  '{0} is your {1} code. Never share it.': 'رمزك في {1} هو {0}. لا تشاركه مع أحد.',
};
