import re
from urllib.parse import urlparse

import scrapy

PAGE = re.compile(r"\.html(#|$)")


class Docs(scrapy.Spider):
    name = "docs-unique"
    custom_settings = {
        "CONCURRENT_REQUESTS_PER_DOMAIN": 16,
        "TELNETCONSOLE_ENABLED": False,
        "REQUEST_FINGERPRINTER_IMPLEMENTATION": "2.7",
    }

    def __init__(self, startUrls):
        super().__init__(start_urls=startUrls.split(","))
        self.allowed_domains = [urlparse(url).hostname for url in self.start_urls]

    def parse(self, response):
        yield {
            "url": response.url,
            "title": response.css("title::text").get(),
            "h2": response.css("h2::text").getall(),
        }
        links = response.css("a::attr(href)").getall()
        yield from response.follow_all({href.split("#")[0] for href in links if PAGE.search(href)})
