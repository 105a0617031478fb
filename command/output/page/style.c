/* The page's CSS, for light and dark themes. */
#include "output/page/page.h"

// NOLINTBEGIN(bugprone-suspicious-missing-comma)
const char *const page_style[] = {
    ":root{color-scheme:light dark;--page:#fff;--ink:#1c2128;--faint:#57606a;--line:#d0d7de;--panel:#f4f6f8;"
    "--error:#c4202b;--warning:#8f5c00;--good:#1a7f37;--link:#0a58ca;--here:#fff1b8;--mark:#7a3fc4;"
    "--colour:#d8e9ff;--depth:#d9f2dd;--resolve:#ffe6c7;--other:#ebe2fa;--blue:#2f6fd0;--green:#2f9148;--orange:#"
    "d97a00}",
    "@media(prefers-color-scheme:dark){:root{--page:#0f1319;--ink:#e4e9ef;--faint:#9ba6b2;--line:#353d47;--panel:#"
    "191f27;"
    "--error:#ff7b72;--warning:#e3b341;--good:#56d364;--link:#79b8ff;--here:#473b10;--mark:#c49bff;"
    "--colour:#17335a;--depth:#173f24;--resolve:#4d3210;--other:#35264f;--blue:#6aa6ff;--green:#56c472;--orange:#"
    "ffab40}}",
    "body{background:var(--page);color:var(--ink);font:15px/1.45 system-ui,sans-serif;margin:0 auto;max-width:1380px;"
    "padding:16px 24px 48px;overflow-wrap:anywhere}",
    "code,pre,svg text{font-family:ui-monospace,Consolas,'DejaVu Sans Mono',monospace}",
    "code,pre{font-size:13px}td code{white-space:pre-wrap}a{color:var(--link)}",
    "small{color:var(--faint);font-size:13px;font-weight:400}",
    "h1{font-size:24px;margin:0}h2{border-bottom:1px solid var(--line);font-size:20px;margin:28px 0 10px}",
    "h3{font-size:16px;margin:18px 0 6px}p{margin:6px 0}nav a{margin-right:12px}summary{cursor:pointer;padding:2px 0}",
    ".failed,.error{--tone:var(--error)}.passed{--tone:var(--good)}.warning{--tone:var(--warning)}.known{--tone:var(--"
    "faint)}",
    "h1,.trouble{color:var(--tone)}.about{color:var(--faint)}",
    "article{border:1px solid var(--line);border-left:5px solid var(--tone);border-radius:6px;margin:14px 0;padding:0 "
    "16px 10px}",
    "article h3{margin-top:12px}",
    "span.badge{background:var(--tone);border-radius:12px;color:var(--page);padding:1px 8px}",
    ".beside,figure{align-items:flex-start;display:flex;flex-wrap:wrap;gap:8px 40px}figure{gap:12px;margin:6px 0}",
    "figcaption{font-size:13px}figcaption svg{vertical-align:middle}",
    "table{border-collapse:collapse;margin:6px 0}th,td{padding:1px 14px 1px 0;text-align:left;vertical-align:baseline}",
    "th{color:var(--faint);font-weight:400;white-space:nowrap}",
    ".groups td,.groups th{border:1px solid var(--line);padding:4px 12px}.number{text-align:right}",
    ".fix{background:var(--panel);border-left:3px solid var(--good);margin:10px 0;padding:2px 12px}",
    "pre{background:var(--panel);margin:4px 0 10px;overflow-x:auto;padding:6px 0}.site{margin:10px 0 0}",
    ".source span{display:block;min-width:max-content}.source .here{background:var(--here)}",
    ".source "
    "i{color:var(--faint);display:inline-block;font-style:normal;padding-right:14px;text-align:right;width:46px}",
    ".wide{margin:8px 0 14px;overflow-x:auto}svg.frame{display:block}",
    "svg text{fill:var(--ink);font-size:10.5px;white-space:pre}svg .strong{font-weight:700}svg "
    ".faint{fill:var(--faint)}",
    "svg "
    ".centred{fill:var(--mark);text-anchor:middle}.mark{color:var(--mark);fill:var(--mark)}.rule{stroke:var(--line)}",
    ".head{fill:var(--panel);stroke:var(--line)}.colour{fill:var(--colour)}.depth{fill:var(--depth)}",
    ".resolve{fill:var(--resolve)}.other{fill:var(--other)}rect.marked{stroke:var(--error);stroke-width:2}",
    ".pass{scroll-margin-top:40px}.pass:target .head{fill:var(--here)}",
    ".column{fill:transparent}.column:hover{fill:var(--here)}.dot.colour{fill:var(--blue)}.dot.depth{fill:var(--green)"
    "}",
    ".dot.resolve{fill:var(--orange)}.dot.other{fill:var(--mark)}",
    "circle.badge{fill:var(--tone)}svg text.badge{fill:var(--page);font-weight:700;text-anchor:middle}",
    ".attachment{fill:var(--line);stroke:var(--faint)}.framebuffer{fill:none;stroke:var(--blue);stroke-width:3}",
    ".declared{fill:none;stroke:var(--green);stroke-width:3}",
    ".area{fill:var(--orange);fill-opacity:.25;stroke:var(--orange);stroke-dasharray:6 5;stroke-width:2}",
    ".cleared{fill:var(--error);fill-opacity:.2;stroke:var(--error);stroke-width:2}",
    NULL,
};
// NOLINTEND(bugprone-suspicious-missing-comma)
