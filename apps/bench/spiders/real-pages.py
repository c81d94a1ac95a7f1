import scrapy
from scrapy.linkextractors import LinkExtractor

EXTRACTOR = LinkExtractor()


# The pages come from the open web. Their links are counted, and neither those nor their refreshes are followed.
class RealPages(scrapy.Spider):
    name = "real-pages"
    custom_settings = {
        "CONCURRENT_REQUESTS_PER_DOMAIN": 16,
        "METAREFRESH_ENABLED": False,
        "TELNETCONSOLE_ENABLED": False,
        "REQUEST_FINGERPRINTER_IMPLEMENTATION": "2.7",
    }

    def __init__(self, startUrls):
        super().__init__(start_urls=startUrls.split(","))

    def parse(self, response):
        return response.follow_all(css="a", callback=self.parse_page)

    def parse_page(self, response):
        try:
            links = len(EXTRACTOR.extract_links(response))
        except ValueError:  # One broken URL makes the extractor give up the page.
            links = None
        return {
            "url": response.url,
            "title": response.css("title::text").get("").strip(),
            "headings": response.css("h1::text, h2::text, h3::text").getall(),
            "links": links,
        }
