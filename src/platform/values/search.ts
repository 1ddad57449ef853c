const SEPARATORS = /[\s\p{Pd}\p{Cf}():./]/gu;

/** The same in every letter case and width. */
export const folded = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');

const bare = (text: string): string => folded(text).replace(SEPARATORS, '');

/** A `Search`. It is matched here and not in SQL, where the two engines would disagree about case and width. */
export class Search {
  private readonly words: string;
  private readonly characters: string;
  private readonly digits: string;

  constructor(sought: string) {
    this.words = folded(sought);
    this.characters = bare(sought);
    this.digits = this.characters.replace(/^(\+86|0086)(?=\d)/, '');
  }

  findsText(text: string | null): boolean {
    return text !== null && folded(text).includes(this.words);
  }

  findsMachine({ name, mac }: { name: string; mac: string }): boolean {
    return this.findsText(name) || (this.characters !== '' && bare(mac).includes(this.characters));
  }

  /** A Chinese number is stored without its country's code. */
  findsPhone(phone: string | null): boolean {
    return (
      phone !== null &&
      this.digits !== '' &&
      [this.characters, this.digits].some((each) => phone.includes(each))
    );
  }
}
