const NOT_FOUND = [
  "(?:(?:is |was )?not|can ?not be|can't be|could ?n[o']t be|was ?n[o']t) found",
  "(?:does ?n[o']t|no longer) exists?",
  "(?:is ?n[o']t|is no longer|no longer) available",
  '(?:wurde |konnte )?(?:leider )?nicht gefunden(?: werden)?',
  'introuvable|non trouvée?',
  'no encontrad[ao]|não encontrad[ao]|non trovat[ao]',
  'niet gevonden|hittades inte|ikke (?:fundet|funnet)|ei löytynyt',
  'nie (?:została )?znalezion[aoy](?: strony)?|nenalezena|не найден[ао]?|не знайдено',
  'bulunamadı|tidak ditemukan',
].join('|');
const WHAT = [
  "page|file|document|product|item|article|post|content|nothing|page (?:you(?:'re| are| were)? (?:looking for|requested))",
  'seite|produkt|artikel|produit|p[aá]gina|producto|produto|prodotto|sidan|siden?|sivua',
  'stron[ay]|stránka|страница|товар|сторінку|sayfa|halaman',
].join('|');
const CODE = '(?:(?:http|error|fehler|erreur|errore?|ошибка) )?404(?: error)?';
const FILLER = '(?:o+ps|uh oh|sorry|error|the|this|that|requested|die|diese|la|cette|esta) ';
const WITHOUT_SPACES =
  '(?:お探しの)?ページ[がは]見つかりません(?:でした)?|页面(?:未找到|不存在)|未找到页面|找不到(?:页面|網頁)|페이지를 찾을 수 없습니다';
const OTHER_FORMS =
  "nothing (?:was )?found(?: for .*)?|no se ha encontrado la página|whoops our bad|no such page|we (?:can't|cannot|couldn't|could not) find (?:that|this|the) page.*";

const WHOLE = new RegExp(
  `^(?:${FILLER})*(?:${CODE}|(?:${CODE} )?(?:(?:${FILLER})*(?:(?:${WHAT}) )?(?:${NOT_FOUND})|${OTHER_FORMS}|${WITHOUT_SPACES})(?: ${CODE})?)$`,
);

/** With this many characters of its own, a page only writes about missing pages. */
export const ARTICLE_LENGTH = 1500;

const BARE_CODE = /^404$/;

/** True of "Page not found | Hats", but not of "How to mend a page that is not found", nor of "Peugeot | 404". */
export function saysNotFound(heading: string): boolean {
  const parts = heading
    .toLowerCase()
    .replaceAll('’', "'")
    .split(/\s-\s|[|–—·•»:(]|!!/)
    .map((part) => part.replace(/[^\p{L}\p{N}']+/gu, ' ').trim());
  return parts.some((part, at) => WHOLE.test(part) && (at === 0 || !BARE_CODE.test(part)));
}
