/** The mails and text messages in French. Model-made. */
export default {
  'A personal token was made': 'Un jeton personnel a été créé',
  'A personal token was made for your {0} account': 'Un jeton personnel a été créé pour votre compte {0}',
  'A script that has this token can act as you, until you revoke it or change your password.':
    'Un script doté de ce jeton peut agir en votre nom jusqu’à ce que vous le révoquiez ou changiez de mot de passe.',
  'A security method was added to your {0} account': 'Une méthode de sécurité a été ajoutée à votre compte {0}',
  'A security method was removed from your {0} account': 'Une méthode de sécurité a été retirée de votre compte {0}',
  'Accept the invitation': 'Accepter l’invitation',
  'An administrator has moved your {0} account to this address. Sign in with it from now on.':
    'Un administrateur a transféré votre compte {0} vers cette adresse. Utilisez-la désormais pour vous connecter.',
  'An administrator has signed you out. At your next sign-in you will be asked for a new password.':
    'Un administrateur a fermé votre session. Un nouveau mot de passe vous sera demandé à la prochaine connexion.',
  'An administrator removed all your second factors and signed you out. Sign in to set them up again.':
    'Un administrateur a retiré tous vos seconds facteurs et fermé votre session. Connectez-vous pour les reconfigurer.',
  'Authenticator app': 'Application d’authentification',
  'Backup codes': 'Codes de secours',
  'Choose a new password': 'Choisissez un nouveau mot de passe',
  'Choose a new {0} password': 'Choisissez un nouveau mot de passe {0}',
  'Confirm that it is you': 'Confirmez votre identité',
  'Confirm your admin account for {0}': 'Confirmez votre compte administrateur pour {0}',
  'Confirm your email': 'Confirmez votre adresse e-mail',
  'Confirm your email for {0}': 'Confirmez votre adresse e-mail pour {0}',
  'Confirm your new email': 'Confirmez votre nouvelle adresse e-mail',
  'Confirm your new email for {0}': 'Confirmez votre nouvelle adresse e-mail pour {0}',
  'Email code': 'Code par e-mail',
  'Enter this code to choose a new password.': 'Saisissez ce code pour choisir un nouveau mot de passe.',
  'Enter this code to finish creating your account.': 'Saisissez ce code pour terminer la création de votre compte.',
  'Enter this code to finish setting up your admin account.':
    'Saisissez ce code pour terminer la configuration de votre compte administrateur.',
  'Enter this code to go on with what you began in your account.':
    'Saisissez ce code pour poursuivre l’action commencée dans votre compte.',
  'Enter this code to make this the address of your account.':
    'Saisissez ce code pour associer cette adresse à votre compte.',
  'Enter this code to sign in.': 'Saisissez ce code pour vous connecter.',
  'If that was not you, secure this mailbox and then reset your password at once.':
    'Si ce n’était pas vous, sécurisez cette boîte e-mail, puis réinitialisez aussitôt votre mot de passe.',
  'If the button does not work, open this link:': 'Si le bouton ne fonctionne pas, ouvrez ce lien :',
  "If you did not expect this, contact the site's support at once.":
    'Si vous ne vous y attendiez pas, contactez aussitôt l’assistance du site.',
  'If you did not want this, use the link to get your account back. It works once, for 7 days.':
    'Si vous n’avez pas voulu ce changement, utilisez le lien pour récupérer votre compte. Il est valable une fois, pendant 7 jours.',
  'Join {0}': 'Rejoignez {0}',
  Passkey: 'Clé d’accès',
  'Reset your password': 'Réinitialisez votre mot de passe',
  'Reset your {0} password': 'Réinitialisez votre mot de passe {0}',
  'Restore this address': 'Rétablir cette adresse',
  'Someone tried to register this address with {0}. If that was you, sign in with it instead.':
    'Quelqu’un a tenté d’inscrire cette adresse sur {0}. Si c’était vous, utilisez-la plutôt pour vous connecter.',
  'Text message': 'SMS',
  'The code works once, for 10 minutes. Never share it. If you did not ask for it, ignore this email.':
    'Ce code est valable une fois, pendant 10 minutes. Ne le partagez jamais. Si vous ne l’avez pas demandé, ignorez cet e-mail.',
  'The link works once, for 7 days. Do not pass it on. If you did not expect it, ignore this email.':
    'Ce lien est valable une fois, pendant 7 jours. Ne le transmettez pas. Si vous ne l’attendiez pas, ignorez cet e-mail.',
  'The link works once. Do not pass it on. If you did not try to sign in, ignore this email.':
    'Ce lien est valable une fois. Ne le transmettez pas. Si vous n’avez pas essayé de vous connecter, ignorez cet e-mail.',
  'The password of your {0} account was just changed, and your other devices were signed out.':
    'Le mot de passe de votre compte {0} vient d’être modifié, et vos autres appareils ont été déconnectés.',
  'This address has no account yet, but it has an invitation. Accept it to sign in.':
    'Cette adresse n’a pas encore de compte, mais elle a une invitation. Acceptez-la pour vous connecter.',
  'This was just added to your account: {0}.': 'Ceci vient d’être ajouté à votre compte : {0}.',
  'This was just removed from your account: {0}.': 'Ceci vient d’être retiré de votre compte : {0}.',
  'You already have an account': 'Vous avez déjà un compte',
  'You already have an account with {0}': 'Vous avez déjà un compte {0}',
  'You are invited to {0}': 'Invitation à rejoindre {0}',
  'You have been invited to create an account with {0}.': 'Vous avez reçu une invitation à créer un compte {0}.',
  'Your account has not changed. If it was not you, there is nothing to do.':
    'Votre compte n’a pas changé. Si ce n’était pas vous, vous n’avez rien à faire.',
  'Your account was deleted': 'Votre compte a été supprimé',
  'Your email address was changed': 'Votre adresse e-mail a été modifiée',
  'Your password was changed': 'Votre mot de passe a été modifié',
  'Your security methods changed': 'Vos méthodes de sécurité ont changé',
  'Your security methods were reset': 'Vos méthodes de sécurité ont été réinitialisées',
  'Your sign-in code': 'Votre code de connexion',
  'Your sign-in code for {0}': 'Votre code de connexion à {0}',
  'Your verification code for {0}': 'Votre code de vérification pour {0}',
  'Your {0} account now signs in as {1}, and no longer with this address.':
    'Votre compte {0} utilise désormais {1} pour la connexion, et non plus cette adresse.',
  'Your {0} account was deleted': 'Votre compte {0} a été supprimé',
  'Your {0} account was just deleted, and cannot be restored.':
    'Votre compte {0} vient d’être supprimé et ne peut pas être restauré.',
  'Your {0} email address was changed': 'Votre adresse e-mail {0} a été modifiée',
  'Your {0} password was changed': 'Votre mot de passe {0} a été modifié',
  'Your {0} security methods were reset': 'Vos méthodes de sécurité {0} ont été réinitialisées',
  '{0} is your code. Never share it.': '{0} est votre code. Ne le partagez jamais.',
  '{0} is your {1} code. Never share it.': '{0} est votre code {1}. Ne le partagez jamais.',
};
