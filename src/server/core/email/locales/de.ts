/** The mails and text messages in German. Model-made. */
export default {
  'A personal token was made': 'Ein persönliches Token wurde erstellt',
  'A personal token was made for your {0} account': 'Für Ihr Konto bei {0} wurde ein persönliches Token erstellt',
  'A script that has this token can act as you, until you revoke it or change your password.':
    'Ein Skript mit diesem Token kann in Ihrem Namen handeln, bis Sie es widerrufen oder Ihr Passwort ändern.',
  'A security method was added to your {0} account': 'Ihrem Konto bei {0} wurde eine Sicherheitsmethode hinzugefügt',
  'A security method was removed from your {0} account':
    'Aus Ihrem Konto bei {0} wurde eine Sicherheitsmethode entfernt',
  'Accept the invitation': 'Einladung annehmen',
  'An administrator has moved your {0} account to this address. Sign in with it from now on.':
    'Ein Administrator hat Ihr Konto bei {0} auf diese Adresse umgestellt. Melden Sie sich ab jetzt damit an.',
  'An administrator has signed you out. At your next sign-in you will be asked for a new password.':
    'Ein Administrator hat Sie abgemeldet. Bei der nächsten Anmeldung werden Sie nach einem neuen Passwort gefragt.',
  'An administrator removed all your second factors and signed you out. Sign in to set them up again.':
    'Ein Administrator hat alle Ihre zweiten Faktoren entfernt und Sie abgemeldet. Melden Sie sich an, um sie neu einzurichten.',
  'Authenticator app': 'Authenticator-App',
  'Backup codes': 'Backup-Codes',
  'Choose a new password': 'Neues Passwort wählen',
  'Choose a new {0} password': 'Wählen Sie ein neues Passwort für {0}',
  'Confirm that it is you': 'Identität bestätigen',
  'Confirm your admin account for {0}': 'Bestätigen Sie Ihr Administratorkonto für {0}',
  'Confirm your email': 'E-Mail-Adresse bestätigen',
  'Confirm your email for {0}': 'Bestätigen Sie Ihre E-Mail-Adresse für {0}',
  'Confirm your new email': 'Neue E-Mail-Adresse bestätigen',
  'Confirm your new email for {0}': 'Bestätigen Sie Ihre neue E-Mail-Adresse für {0}',
  'Email code': 'E-Mail-Code',
  'Enter this code to choose a new password.': 'Geben Sie diesen Code ein, um ein neues Passwort zu wählen.',
  'Enter this code to finish creating your account.': 'Geben Sie diesen Code ein, um Ihre Registrierung abzuschließen.',
  'Enter this code to finish setting up your admin account.':
    'Geben Sie diesen Code ein, um Ihr Administratorkonto fertig einzurichten.',
  'Enter this code to go on with what you began in your account.':
    'Geben Sie diesen Code ein, um den Vorgang in Ihrem Konto fortzusetzen.',
  'Enter this code to make this the address of your account.':
    'Geben Sie diesen Code ein, um diese Adresse für Ihr Konto zu übernehmen.',
  'Enter this code to sign in.': 'Geben Sie diesen Code ein, um sich anzumelden.',
  'If that was not you, secure this mailbox and then reset your password at once.':
    'Falls Sie das nicht waren, sichern Sie dieses Postfach und setzen Sie dann sofort Ihr Passwort zurück.',
  'If the button does not work, open this link:': 'Falls die Schaltfläche nicht funktioniert, öffnen Sie diesen Link:',
  "If you did not expect this, contact the site's support at once.":
    'Falls das unerwartet kommt, wenden Sie sich sofort an den Support der Website.',
  'If you did not want this, use the link to get your account back. It works once, for 7 days.':
    'Falls Sie das nicht wollten, holen Sie sich Ihr Konto über den Link zurück. Er gilt einmal und 7 Tage lang.',
  'Join {0}': '{0} beitreten',
  Passkey: 'Passkey',
  'Reset your password': 'Passwort zurücksetzen',
  'Reset your {0} password': 'Setzen Sie Ihr Passwort für {0} zurück',
  'Restore this address': 'Diese Adresse wiederherstellen',
  'Someone tried to register this address with {0}. If that was you, sign in with it instead.':
    'Jemand wollte diese Adresse bei {0} registrieren. Falls Sie das waren, melden Sie sich stattdessen damit an.',
  'Text message': 'SMS',
  'The code works once, for 10 minutes. Never share it. If you did not ask for it, ignore this email.':
    'Der Code gilt einmal und 10 Minuten lang. Geben Sie ihn nie weiter. Falls Sie ihn nicht angefordert haben, ignorieren Sie diese E-Mail.',
  'The link works once, for 7 days. Do not pass it on. If you did not expect it, ignore this email.':
    'Der Link gilt einmal und 7 Tage lang. Geben Sie ihn nicht weiter. Falls Sie ihn nicht erwartet haben, ignorieren Sie diese E-Mail.',
  'The link works once. Do not pass it on. If you did not try to sign in, ignore this email.':
    'Der Link gilt einmal. Geben Sie ihn nicht weiter. Falls Sie sich nicht anmelden wollten, ignorieren Sie diese E-Mail.',
  'The password of your {0} account was just changed, and your other devices were signed out.':
    'Das Passwort Ihres Kontos bei {0} wurde soeben geändert, und Ihre anderen Geräte wurden abgemeldet.',
  'This address has no account yet, but it has an invitation. Accept it to sign in.':
    'Zu dieser Adresse gibt es noch kein Konto, aber eine Einladung. Nehmen Sie sie an, um sich anzumelden.',
  'This was just added to your account: {0}.': 'Ihrem Konto wurde soeben hinzugefügt: {0}.',
  'This was just removed from your account: {0}.': 'Aus Ihrem Konto wurde soeben entfernt: {0}.',
  'You already have an account': 'Sie haben bereits ein Konto',
  'You already have an account with {0}': 'Sie haben bereits ein Konto bei {0}',
  'You are invited to {0}': 'Sie sind zu {0} eingeladen',
  'You have been invited to create an account with {0}.': 'Sie wurden eingeladen, ein Konto bei {0} zu erstellen.',
  'Your account has not changed. If it was not you, there is nothing to do.':
    'Ihr Konto ist unverändert. Falls Sie das nicht waren, müssen Sie nichts tun.',
  'Your account was deleted': 'Ihr Konto wurde gelöscht',
  'Your email address was changed': 'Ihre E-Mail-Adresse wurde geändert',
  'Your password was changed': 'Ihr Passwort wurde geändert',
  'Your security methods changed': 'Ihre Sicherheitsmethoden wurden geändert',
  'Your security methods were reset': 'Ihre Sicherheitsmethoden wurden zurückgesetzt',
  'Your sign-in code': 'Ihr Anmeldecode',
  'Your sign-in code for {0}': 'Ihr Anmeldecode für {0}',
  'Your verification code for {0}': 'Ihr Bestätigungscode für {0}',
  'Your {0} account now signs in as {1}, and no longer with this address.':
    'Bei {0} melden Sie sich jetzt mit {1} an, nicht mehr mit dieser Adresse.',
  'Your {0} account was deleted': 'Ihr Konto bei {0} wurde gelöscht',
  'Your {0} account was just deleted, and cannot be restored.':
    'Ihr Konto bei {0} wurde soeben gelöscht und lässt sich nicht wiederherstellen.',
  'Your {0} email address was changed': 'Ihre E-Mail-Adresse bei {0} wurde geändert',
  'Your {0} password was changed': 'Ihr Passwort für {0} wurde geändert',
  'Your {0} security methods were reset': 'Ihre Sicherheitsmethoden bei {0} wurden zurückgesetzt',
  '{0} is your code. Never share it.': '{0} ist Ihr Code. Geben Sie ihn nie weiter.',
  '{0} is your {1} code. Never share it.': '{0} ist Ihr Code für {1}. Geben Sie ihn nie weiter.',
};
