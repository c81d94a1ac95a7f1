import { type FileHandle, open } from 'node:fs/promises';
import { join } from 'node:path';
import { type Crawler, DropItem, type Item, type ItemPipeline, XmlItemExporter } from 'dragline';

/** Sorts items into one XML file for each value of their `year` field, in the folder that `YEARS_DIR` names. */
export class PerYearXmlExportPipeline implements ItemPipeline {
  readonly #folder: string;
  readonly #years = new Map<string, Promise<{ file: FileHandle; exporter: XmlItemExporter }>>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  static fromCrawler({ settings }: Crawler): PerYearXmlExportPipeline {
    return new this(String(settings.get('YEARS_DIR', '.')));
  }

  async processItem(item: Item): Promise<Item> {
    // Scraped text must not choose a path.
    const year = String(item.year);
    if (!/^\d{4}$/.test(year)) throw new DropItem(`"${year}" is not a year`);

    // Items are processed concurrently. Each waits for the one before it in its year, so that writes do not overlap.
    const ready = this.#years.get(year) ?? this.#open(year);
    const exported = ready.then(({ exporter }) => exporter.exportItem(item));
    const readyForNext = Promise.allSettled([exported]).then(() => ready);
    this.#years.set(year, readyForNext);
    await exported;
    return item;
  }

  async closeSpider(): Promise<void> {
    for (const { file, exporter } of await Promise.all(this.#years.values())) {
      await exporter.finishExporting();
      await file.close();
    }
  }

  async #open(year: string) {
    const file = await open(join(this.#folder, `${year}.xml`), 'w');
    const exporter = new XmlItemExporter(file);
    await exporter.startExporting();
    return { file, exporter };
  }
}
