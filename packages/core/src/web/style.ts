/** The look of the one card that a shopper's page is. */
export const STYLE: string = `
:root{color-scheme:light dark;--page:#f4f3ef;--card:#fff;--ink:#1c1f23;--soft:#555c66;--line:#dcdad2;--action:#175c45;--on-action:#fff;--bad:#a8321e}
@media(prefers-color-scheme:dark){:root{--page:#15171a;--card:#202328;--ink:#f0f1f2;--soft:#b0b6bf;--line:#3a3f47;--action:#7fd6b4;--on-action:#0d2019;--bad:#ff9d8a}}
*{box-sizing:border-box}
body{margin:0;min-height:100vh;display:grid;place-items:center;padding:1rem;background:var(--page);color:var(--ink);font:1rem/1.5 system-ui,sans-serif}
main{width:100%;max-width:28rem;padding:2rem 1.5rem;background:var(--card);border:1px solid var(--line);border-top:4px solid var(--action);border-radius:.75rem;overflow-wrap:anywhere}
main.bad{border-top-color:var(--bad)}
h1{margin:0 0 .5rem;font-size:1.4rem;line-height:1.25}
h2{margin:0;font-size:.875rem;color:var(--soft)}
p{margin:.5rem 0}
section+section{margin-top:1.5rem;padding-top:1.5rem;border-top:1px solid var(--line)}
.sum{display:flex;flex-wrap:wrap;justify-content:space-between;gap:.25rem 1rem;margin:1.25rem 0;padding:.75rem 0;border-block:1px solid var(--line);color:var(--soft)}
.sum strong{color:var(--ink);white-space:nowrap}
.notice{margin:1rem 0;padding:.75rem 1rem .25rem;background:var(--page);border-radius:.5rem}
.action{display:block;width:100%;margin-top:.75rem;padding:.75rem 1rem;border:1px solid var(--line);border-radius:.5rem;background:none;color:inherit;font:inherit;font-weight:600;text-align:center;text-decoration:none;cursor:pointer}
.action.main{border-color:var(--action);background:var(--action);color:var(--on-action)}
.action:focus-visible{outline:3px solid var(--action);outline-offset:2px}
p+h2{margin-top:1.25rem}
dl{margin:.5rem 0 1rem;padding:.25rem 1rem .75rem;background:var(--page);border-radius:.5rem}
dt{margin-top:.5rem;font-size:.875rem;color:var(--soft)}
dd{margin:0;font-weight:600;font-variant-numeric:tabular-nums;-webkit-user-select:all;user-select:all}
dd span{display:inline-block;margin-right:.3em}
#reference{font-size:1.25rem}
figure{margin:1rem 0;font-size:.875rem;color:var(--soft);text-align:center}
svg{display:block;width:12rem;max-width:100%;margin:0 auto .25rem;border-radius:.5rem}
fieldset{min-width:0;margin:0 0 1rem;padding:0;border:0}
legend,.field{display:block;margin:0 0 .75rem;padding:0;font-size:.875rem;font-weight:600;color:var(--soft)}
legend{margin-bottom:.25rem}
.field select,.field input,.frame{display:block;width:100%;height:2.75rem;margin-top:.25rem;padding:0 .75rem;border:1px solid var(--line);border-radius:.5rem;background:var(--card);color:var(--ink);font:1rem system-ui,sans-serif}
.frame{padding:0;overflow:hidden;background:#fff;color-scheme:light}
.frame iframe{width:100%;height:100%;border:0}
.row{display:grid;grid-template-columns:repeat(3,1fr);gap:.5rem}
.option{display:flex;align-items:center;gap:.5rem;margin:.5rem 0;border:1px solid var(--line);border-radius:.5rem}
.option:has(:checked){border-color:var(--action);box-shadow:0 0 0 1px var(--action)}
.option label,.consent{display:flex;flex:1;align-items:baseline;gap:.6rem;cursor:pointer}
.option label{padding:.6rem .75rem}
.consent{margin:1rem 0}
input{accent-color:var(--action)}
small{display:block;color:var(--soft)}
.remove{padding:.6rem .75rem;border:0;background:none;color:var(--soft);font:inherit;font-size:.875rem;text-decoration:underline;white-space:nowrap;cursor:pointer}
.problem{color:var(--bad);font-weight:600}
.action:disabled{opacity:.6;cursor:progress}
[hidden],form:has([name=card]:checked:not([value=new])) .new-card{display:none}
.test{margin:1.25rem 0 0;font-size:.8rem;color:var(--soft);text-align:center}`;
