"""Answers [body in base64, [[token, url], ...]] cases from standard input with the real library."""
import base64
import json
import sys
from urllib.robotparser import RobotFileParser


def answers(body, checks):
    parser = RobotFileParser()
    try:
        parser.parse(base64.b64decode(body).decode("utf-8").splitlines())
    except ValueError:
        return ["raises"] * len(checks)
    return [
        [parser.can_fetch(token, url), parser.crawl_delay(token), parser.request_rate(token)]
        for token, url in checks
    ]


json.dump([answers(*case) for case in json.load(sys.stdin)], sys.stdout)
