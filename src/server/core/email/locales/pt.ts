/** The mails and text messages in Brazilian Portuguese. Model-made. */
export default {
  'A personal token was made': 'Um token pessoal foi criado',
  'A personal token was made for your {0} account': 'Um token pessoal foi criado para sua conta {0}',
  'A script that has this token can act as you, until you revoke it or change your password.':
    'Um script com este token pode agir em seu nome até você revogá-lo ou alterar sua senha.',
  'A security method was added to your {0} account': 'Um método de segurança foi adicionado à sua conta {0}',
  'A security method was removed from your {0} account': 'Um método de segurança foi removido da sua conta {0}',
  'Accept the invitation': 'Aceitar o convite',
  'An administrator has moved your {0} account to this address. Sign in with it from now on.':
    'Um administrador transferiu sua conta {0} para este e-mail. De agora em diante, entre com ele.',
  'An administrator has signed you out. At your next sign-in you will be asked for a new password.':
    'Um administrador encerrou sua sessão. Na próxima vez que entrar, você precisará escolher uma nova senha.',
  'An administrator removed all your second factors and signed you out. Sign in to set them up again.':
    'Um administrador removeu todos os seus segundos fatores e encerrou sua sessão. Entre para configurá-los de novo.',
  'Authenticator app': 'App autenticador',
  'Backup codes': 'Códigos de backup',
  'Choose a new password': 'Escolha uma nova senha',
  'Choose a new {0} password': 'Escolha uma nova senha para {0}',
  'Confirm that it is you': 'Confirme que é você',
  'Confirm your admin account for {0}': 'Confirme sua conta de administrador em {0}',
  'Confirm your email': 'Confirme seu e-mail',
  'Confirm your email for {0}': 'Confirme seu e-mail para {0}',
  'Confirm your new email': 'Confirme seu novo e-mail',
  'Confirm your new email for {0}': 'Confirme seu novo e-mail para {0}',
  'Email code': 'Código por e-mail',
  'Enter this code to choose a new password.': 'Digite este código para escolher uma nova senha.',
  'Enter this code to finish creating your account.': 'Digite este código para terminar de criar sua conta.',
  'Enter this code to finish setting up your admin account.':
    'Digite este código para terminar de configurar sua conta de administrador.',
  'Enter this code to go on with what you began in your account.':
    'Digite este código para continuar o que você começou na sua conta.',
  'Enter this code to make this the address of your account.': 'Digite este código para usar este e-mail na sua conta.',
  'Enter this code to sign in.': 'Digite este código para entrar.',
  'If that was not you, secure this mailbox and then reset your password at once.':
    'Se não foi você, proteja esta caixa de e-mail e redefina sua senha imediatamente.',
  'If the button does not work, open this link:': 'Se o botão não funcionar, abra este link:',
  "If you did not expect this, contact the site's support at once.":
    'Se você não esperava por isso, fale imediatamente com o suporte do site.',
  'If you did not want this, use the link to get your account back. It works once, for 7 days.':
    'Se você não queria essa alteração, use o link para recuperar sua conta. Ele vale uma única vez, por 7 dias.',
  'Join {0}': 'Junte-se a {0}',
  Passkey: 'Chave de acesso',
  'Reset your password': 'Redefina sua senha',
  'Reset your {0} password': 'Redefina sua senha de {0}',
  'Restore this address': 'Restaurar este endereço',
  'Someone tried to register this address with {0}. If that was you, sign in with it instead.':
    'Alguém tentou cadastrar este e-mail em {0}. Se foi você, basta entrar com ele.',
  'Text message': 'Mensagem de texto',
  'The code works once, for 10 minutes. Never share it. If you did not ask for it, ignore this email.':
    'O código vale uma única vez, por 10 minutos. Nunca o compartilhe. Se você não o pediu, ignore este e-mail.',
  'The link works once, for 7 days. Do not pass it on. If you did not expect it, ignore this email.':
    'O link vale uma única vez, por 7 dias. Não o repasse. Se você não o esperava, ignore este e-mail.',
  'The link works once. Do not pass it on. If you did not try to sign in, ignore this email.':
    'O link vale uma única vez. Não o repasse. Se você não tentou entrar, ignore este e-mail.',
  'The password of your {0} account was just changed, and your other devices were signed out.':
    'A senha da sua conta {0} acabou de ser alterada, e seus outros dispositivos foram desconectados.',
  'This address has no account yet, but it has an invitation. Accept it to sign in.':
    'Este e-mail ainda não tem uma conta, mas tem um convite. Aceite-o para entrar.',
  'This was just added to your account: {0}.': 'Isto acabou de ser adicionado à sua conta: {0}.',
  'This was just removed from your account: {0}.': 'Isto acabou de ser removido da sua conta: {0}.',
  'You already have an account': 'Você já tem uma conta',
  'You already have an account with {0}': 'Você já tem uma conta em {0}',
  'You are invited to {0}': 'Você recebeu um convite para {0}',
  'You have been invited to create an account with {0}.': 'Você recebeu um convite para criar uma conta em {0}.',
  'Your account has not changed. If it was not you, there is nothing to do.':
    'Sua conta não mudou. Se não foi você, não é preciso fazer nada.',
  'Your account was deleted': 'Sua conta foi excluída',
  'Your email address was changed': 'Seu e-mail foi alterado',
  'Your password was changed': 'Sua senha foi alterada',
  'Your security methods changed': 'Seus métodos de segurança mudaram',
  'Your security methods were reset': 'Seus métodos de segurança foram redefinidos',
  'Your sign-in code': 'Seu código para entrar',
  'Your sign-in code for {0}': 'Seu código para entrar em {0}',
  'Your verification code for {0}': 'Seu código de verificação de {0}',
  'Your {0} account now signs in as {1}, and no longer with this address.':
    'Agora você entra na sua conta {0} com {1}, e não mais com este e-mail.',
  'Your {0} account was deleted': 'Sua conta {0} foi excluída',
  'Your {0} account was just deleted, and cannot be restored.':
    'Sua conta {0} acabou de ser excluída e não pode ser recuperada.',
  'Your {0} email address was changed': 'Seu e-mail em {0} foi alterado',
  'Your {0} password was changed': 'Sua senha de {0} foi alterada',
  'Your {0} security methods were reset': 'Seus métodos de segurança em {0} foram redefinidos',
  '{0} is your code. Never share it.': '{0} é o seu código. Nunca o compartilhe.',
  '{0} is your {1} code. Never share it.': '{0} é o seu código de {1}. Nunca o compartilhe.',
};
