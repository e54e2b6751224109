/** The mails and text messages in Japanese. Model-made. */
export default {
  'A personal token was made': '個人用トークンが作成されました',
  'A personal token was made for your {0} account': '{0} のアカウントで個人用トークンが作成されました',
  'A script that has this token can act as you, until you revoke it or change your password.':
    'トークンを取り消すかパスワードを変更するまで、このトークンを持つスクリプトはあなたとして操作できます。',
  'A security method was added to your {0} account': '{0} のアカウントに認証方法が追加されました',
  'A security method was removed from your {0} account': '{0} のアカウントから認証方法が削除されました',
  'Accept the invitation': '招待を承諾する',
  'An administrator has moved your {0} account to this address. Sign in with it from now on.':
    '管理者が {0} のアカウントをこのアドレスに変更しました。今後はこのアドレスでログインしてください。',
  'An administrator has signed you out. At your next sign-in you will be asked for a new password.':
    '管理者によりログアウトされました。次回のログイン時に新しいパスワードを設定してください。',
  'An administrator removed all your second factors and signed you out. Sign in to set them up again.':
    '管理者が2段階認証の方法をすべて削除し、ログアウトしました。ログインして再設定してください。',
  'Authenticator app': '認証アプリ',
  'Backup codes': 'バックアップコード',
  'Choose a new password': '新しいパスワードを設定',
  'Choose a new {0} password': '{0} の新しいパスワードを設定してください',
  'Confirm that it is you': '本人確認',
  'Confirm your admin account for {0}': '{0} の管理者アカウントの確認',
  'Confirm your email': 'メールアドレスの確認',
  'Confirm your email for {0}': '{0} のメールアドレスの確認',
  'Confirm your new email': '新しいメールアドレスの確認',
  'Confirm your new email for {0}': '{0} の新しいメールアドレスの確認',
  'Email code': 'メール認証コード',
  'Enter this code to choose a new password.': 'このコードを入力して、新しいパスワードを設定してください。',
  'Enter this code to finish creating your account.': 'このコードを入力して、アカウントの作成を完了してください。',
  'Enter this code to finish setting up your admin account.':
    'このコードを入力して、管理者アカウントの設定を完了してください。',
  'Enter this code to go on with what you began in your account.':
    'このコードを入力して、アカウントでの操作を続けてください。',
  'Enter this code to make this the address of your account.':
    'このコードを入力すると、このアドレスがアカウントに登録されます。',
  'Enter this code to sign in.': 'このコードを入力してログインしてください。',
  'If that was not you, secure this mailbox and then reset your password at once.':
    'お心当たりがない場合は、このメールアカウントを保護したうえで、すぐにパスワードを再設定してください。',
  'If the button does not work, open this link:': 'ボタンが機能しない場合は、次のリンクを開いてください。',
  "If you did not expect this, contact the site's support at once.":
    'お心当たりがない場合は、すぐにサイトのサポートへご連絡ください。',
  'If you did not want this, use the link to get your account back. It works once, for 7 days.':
    'この変更にお心当たりがない場合は、リンクからアカウントを取り戻してください。リンクは7日間、1回のみ有効です。',
  'Join {0}': '{0} に参加',
  Passkey: 'パスキー',
  'Reset your password': 'パスワードの再設定',
  'Reset your {0} password': '{0} のパスワードの再設定',
  'Restore this address': 'このアドレスに戻す',
  'Someone tried to register this address with {0}. If that was you, sign in with it instead.':
    'このアドレスで {0} への登録が試みられました。ご本人の場合は、このアドレスでログインしてください。',
  'Text message': 'SMS',
  'The code works once, for 10 minutes. Never share it. If you did not ask for it, ignore this email.':
    'コードは10分間、1回のみ有効です。誰にも教えないでください。お心当たりがない場合は、このメールを無視してください。',
  'The link works once, for 7 days. Do not pass it on. If you did not expect it, ignore this email.':
    'リンクは7日間、1回のみ有効です。転送しないでください。お心当たりがない場合は、このメールを無視してください。',
  'The link works once. Do not pass it on. If you did not try to sign in, ignore this email.':
    'リンクは1回のみ有効です。転送しないでください。ログインを試みていない場合は、このメールを無視してください。',
  'The password of your {0} account was just changed, and your other devices were signed out.':
    '{0} のアカウントのパスワードが変更され、他のデバイスからログアウトされました。',
  'This address has no account yet, but it has an invitation. Accept it to sign in.':
    'このアドレスのアカウントはまだありませんが、招待が届いています。招待を承諾してログインしてください。',
  'This was just added to your account: {0}.': 'アカウントに「{0}」が追加されました。',
  'This was just removed from your account: {0}.': 'アカウントから「{0}」が削除されました。',
  'You already have an account': 'すでにアカウントをお持ちです',
  'You already have an account with {0}': '{0} のアカウントをすでにお持ちです',
  'You are invited to {0}': '{0} への招待が届いています',
  'You have been invited to create an account with {0}.': '{0} のアカウント作成に招待されました。',
  'Your account has not changed. If it was not you, there is nothing to do.':
    'アカウントに変更はありません。お心当たりがない場合も、対応は不要です。',
  'Your account was deleted': 'アカウントが削除されました',
  'Your email address was changed': 'メールアドレスが変更されました',
  'Your password was changed': 'パスワードが変更されました',
  'Your security methods changed': '認証方法が変更されました',
  'Your security methods were reset': '認証方法がリセットされました',
  'Your sign-in code': 'ログインコード',
  'Your sign-in code for {0}': '{0} のログインコード',
  'Your verification code for {0}': '{0} の確認コード',
  'Your {0} account now signs in as {1}, and no longer with this address.':
    '今後 {0} には、このアドレスではなく {1} でログインします。',
  'Your {0} account was deleted': '{0} のアカウントが削除されました',
  'Your {0} account was just deleted, and cannot be restored.': '{0} のアカウントが削除されました。復元はできません。',
  'Your {0} email address was changed': '{0} のメールアドレスが変更されました',
  'Your {0} password was changed': '{0} のパスワードが変更されました',
  'Your {0} security methods were reset': '{0} の認証方法がリセットされました',
  '{0} is your code. Never share it.': 'コードは {0} です。誰にも教えないでください。',
  '{0} is your {1} code. Never share it.': '{1} のコードは {0} です。誰にも教えないでください。',
};
