// It stands alone, since the app's own styles and strings are behind the token too.

const STYLE = `
body { display: grid; place-content: center; min-height: 90vh; font: 14px/1.6 system-ui, sans-serif }
h1 { margin: 0; font-size: 20px }
form { display: flex; gap: 8px }
input, button { padding: 6px 12px; border: 1px solid #8a94a3; border-radius: 4px; font: inherit }
input { flex: 1 }
button { border-color: #0b7285; background: #0b7285; color: #fff }
[role='alert'] { padding-left: 12px; border-left: 3px solid #e03131 }`;

const REFUSAL = `<p role="alert">That token is wrong. Without --token, a new token is generated at each start.
<br><span lang="zh">令牌不正确。未指定 --token 时，每次启动都会生成新的令牌。</span></p>`;

export function signInPage(refused: boolean): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>EVB Bench</title>
<meta name="color-scheme" content="light dark"><link rel="icon" href="data:,">
<style>${STYLE}</style>
<h1>EVB Bench</h1>
<p>Open the address that <code>evb serve</code> printed, or enter the token from the end of that address.
<br><span lang="zh">请打开 <code>evb serve</code> 输出的地址，或输入该地址末尾的令牌。</span></p>
<form><input name="token" aria-label="Token" placeholder="Token · 令牌" autocomplete="off" required autofocus>
<button>Open · <span lang="zh">打开</span></button></form>
${refused ? REFUSAL : ''}`;
}
