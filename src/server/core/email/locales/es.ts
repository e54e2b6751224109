/** The mails and text messages in Spanish. Model-made. */
export default {
  'A personal token was made': 'Se ha creado un token personal',
  'A personal token was made for your {0} account': 'Se ha creado un token personal para tu cuenta de {0}',
  'A script that has this token can act as you, until you revoke it or change your password.':
    'Un script con este token puede actuar en tu nombre hasta que lo revoques o cambies tu contraseña.',
  'A security method was added to your {0} account': 'Se ha añadido un método de seguridad a tu cuenta de {0}',
  'A security method was removed from your {0} account': 'Se ha quitado un método de seguridad de tu cuenta de {0}',
  'Accept the invitation': 'Aceptar la invitación',
  'An administrator has moved your {0} account to this address. Sign in with it from now on.':
    'Un administrador ha trasladado tu cuenta de {0} a esta dirección. A partir de ahora, inicia sesión con ella.',
  'An administrator has signed you out. At your next sign-in you will be asked for a new password.':
    'Un administrador ha cerrado tu sesión. La próxima vez que entres se te pedirá una contraseña nueva.',
  'An administrator removed all your second factors and signed you out. Sign in to set them up again.':
    'Un administrador ha quitado todos tus segundos factores y ha cerrado tu sesión. Inicia sesión para configurarlos de nuevo.',
  'Authenticator app': 'App de autenticación',
  'Backup codes': 'Códigos de respaldo',
  'Choose a new password': 'Elige una contraseña nueva',
  'Choose a new {0} password': 'Elige una contraseña nueva para {0}',
  'Confirm that it is you': 'Confirma que eres tú',
  'Confirm your admin account for {0}': 'Confirma tu cuenta de administrador de {0}',
  'Confirm your email': 'Confirma tu correo',
  'Confirm your email for {0}': 'Confirma tu correo para {0}',
  'Confirm your new email': 'Confirma tu nuevo correo',
  'Confirm your new email for {0}': 'Confirma tu nuevo correo para {0}',
  'Email code': 'Código por correo',
  'Enter this code to choose a new password.': 'Introduce este código para elegir una contraseña nueva.',
  'Enter this code to finish creating your account.': 'Introduce este código para terminar de crear tu cuenta.',
  'Enter this code to finish setting up your admin account.':
    'Introduce este código para terminar de configurar tu cuenta de administrador.',
  'Enter this code to go on with what you began in your account.':
    'Introduce este código para continuar con lo que empezaste en tu cuenta.',
  'Enter this code to make this the address of your account.':
    'Introduce este código para usar esta dirección en tu cuenta.',
  'Enter this code to sign in.': 'Introduce este código para iniciar sesión.',
  'If that was not you, secure this mailbox and then reset your password at once.':
    'Si no has sido tú, protege este buzón y restablece tu contraseña de inmediato.',
  'If the button does not work, open this link:': 'Si el botón no funciona, abre este enlace:',
  "If you did not expect this, contact the site's support at once.":
    'Si no lo esperabas, contacta de inmediato con el soporte del sitio.',
  'If you did not want this, use the link to get your account back. It works once, for 7 days.':
    'Si no querías este cambio, usa el enlace para recuperar tu cuenta. Sirve una sola vez, durante 7 días.',
  'Join {0}': 'Únete a {0}',
  Passkey: 'Llave de acceso',
  'Reset your password': 'Restablece tu contraseña',
  'Reset your {0} password': 'Restablece tu contraseña de {0}',
  'Restore this address': 'Restaurar esta dirección',
  'Someone tried to register this address with {0}. If that was you, sign in with it instead.':
    'Alguien ha intentado registrar esta dirección en {0}. Si has sido tú, inicia sesión con ella.',
  'Text message': 'Mensaje de texto',
  'The code works once, for 10 minutes. Never share it. If you did not ask for it, ignore this email.':
    'El código sirve una sola vez, durante 10 minutos. No lo compartas. Si no lo has pedido, ignora este correo.',
  'The link works once, for 7 days. Do not pass it on. If you did not expect it, ignore this email.':
    'El enlace sirve una sola vez, durante 7 días. No lo reenvíes. Si no lo esperabas, ignora este correo.',
  'The link works once. Do not pass it on. If you did not try to sign in, ignore this email.':
    'El enlace sirve una sola vez. No lo reenvíes. Si no has intentado iniciar sesión, ignora este correo.',
  'The password of your {0} account was just changed, and your other devices were signed out.':
    'Se acaba de cambiar la contraseña de tu cuenta de {0} y se ha cerrado la sesión en tus otros dispositivos.',
  'This address has no account yet, but it has an invitation. Accept it to sign in.':
    'Esta dirección aún no tiene cuenta, pero sí una invitación. Acéptala para iniciar sesión.',
  'This was just added to your account: {0}.': 'Se acaba de añadir a tu cuenta: {0}.',
  'This was just removed from your account: {0}.': 'Se acaba de quitar de tu cuenta: {0}.',
  'You already have an account': 'Ya tienes una cuenta',
  'You already have an account with {0}': 'Ya tienes una cuenta en {0}',
  'You are invited to {0}': 'Tienes una invitación a {0}',
  'You have been invited to create an account with {0}.': 'Te han invitado a crear una cuenta en {0}.',
  'Your account has not changed. If it was not you, there is nothing to do.':
    'Tu cuenta no ha cambiado. Si no has sido tú, no tienes que hacer nada.',
  'Your account was deleted': 'Tu cuenta se ha eliminado',
  'Your email address was changed': 'Tu dirección de correo ha cambiado',
  'Your password was changed': 'Tu contraseña ha cambiado',
  'Your security methods changed': 'Tus métodos de seguridad han cambiado',
  'Your security methods were reset': 'Tus métodos de seguridad se han restablecido',
  'Your sign-in code': 'Tu código de inicio de sesión',
  'Your sign-in code for {0}': 'Tu código para iniciar sesión en {0}',
  'Your verification code for {0}': 'Tu código de verificación de {0}',
  'Your {0} account now signs in as {1}, and no longer with this address.':
    'Tu cuenta de {0} ahora inicia sesión con {1}, y ya no con esta dirección.',
  'Your {0} account was deleted': 'Tu cuenta de {0} se ha eliminado',
  'Your {0} account was just deleted, and cannot be restored.':
    'Tu cuenta de {0} se acaba de eliminar y no se puede recuperar.',
  'Your {0} email address was changed': 'Tu dirección de correo en {0} ha cambiado',
  'Your {0} password was changed': 'Tu contraseña de {0} ha cambiado',
  'Your {0} security methods were reset': 'Tus métodos de seguridad de {0} se han restablecido',
  '{0} is your code. Never share it.': '{0} es tu código. No lo compartas.',
  '{0} is your {1} code. Never share it.': '{0} es tu código de {1}. No lo compartas.',
};
