"""Headless Chromium, driven through the pipe of its DevTools protocol. It asks no network."""
import base64
import fcntl
import json
import os
import select
import subprocess
import tempfile

FLAGS = ["--headless", "--disable-gpu", "--no-first-run", "--disable-sync", "--disable-background-networking",
         "--disable-component-update", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"]
KEYS = {"Tab": 9, "Enter": 13, "Escape": 27}
PHONE, DESKTOP = 390, 1280


class Browser:
    def __init__(self):
        self.profile = tempfile.TemporaryDirectory(prefix="vkimageless-browser-", ignore_cleanup_errors=True)
        commands, self.commands = os.pipe()
        self.answers, answers = os.pipe()

        def give_pipes():
            for number, pipe in enumerate([fcntl.fcntl(one, fcntl.F_DUPFD, 5) for one in (commands, answers)], 3):
                os.dup2(pipe, number)
        self.process = subprocess.Popen(
            ["chromium", *FLAGS, *["--no-sandbox"] * (os.geteuid() == 0), f"--user-data-dir={self.profile.name}",
             "--remote-debugging-pipe", "about:blank"], close_fds=False, preexec_fn=give_pipes,
            env={"PATH": os.environ["PATH"], "HOME": self.profile.name}, stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        os.close(commands)
        os.close(answers)
        self.count, self.unread, self.events, self.session = 0, b"", [], {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        self.call("Page.enable")
        self.call("Network.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)

    def close(self):
        self.session = {}
        self.send("Browser.close")
        self.process.wait(120)
        os.close(self.commands)
        os.close(self.answers)
        self.profile.cleanup()

    def send(self, method, **parameters):
        self.count += 1
        message = {"id": self.count, "method": method, "params": parameters, **self.session}
        os.write(self.commands, json.dumps(message).encode() + b"\0")

    def receive(self):
        while b"\0" not in self.unread:
            more = select.select([self.answers], [], [], 240)[0] and os.read(self.answers, 1 << 20)
            if not more:
                raise AssertionError("Chromium does not answer")
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, **parameters):
        self.send(method, **parameters)
        while (message := self.receive()).get("id") != self.count:
            pass
        if "error" in message:
            raise AssertionError(f"{method}: {message['error']}")
        return message["result"]

    def open(self, path, width, dark=False, scale=1):
        """Returns what the page has asked for."""
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=844, deviceScaleFactor=scale,
                  mobile=width == PHONE)
        self.call("Emulation.setEmulatedMedia",
                  features=[{"name": "prefers-color-scheme", "value": "dark" if dark else "light"}])
        self.events.clear()
        self.call("Page.navigate", url=path.as_uri())
        while not any(event["method"] == "Page.loadEventFired" for event in self.events):
            self.receive()
        return [event["params"]["request"]["url"] for event in self.events
                if event["method"] == "Network.requestWillBeSent"]

    def evaluate(self, script):
        answer = self.call("Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True)
        if "exceptionDetails" in answer:
            raise AssertionError(answer["result"].get("description"))
        return answer["result"].get("value")

    def press(self, key):
        how = {"key": key, "code": key, "windowsVirtualKeyCode": KEYS[key]}
        self.send("Input.dispatchKeyEvent", type="keyDown", text="\r" * (key == "Enter"), **how)
        self.call("Input.dispatchKeyEvent", type="keyUp", **how)

    def tap(self, x, y):
        self.call("Input.dispatchTouchEvent", type="touchStart", touchPoints=[{"x": x, "y": y}])
        self.call("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])

    def picture(self, selector, margin=0, tallest=4000):
        """Of one element, as PNG."""
        self.call("Page.captureScreenshot", captureBeyondViewport=True)  # which takes the scroll bar away
        x, y, width, height = self.evaluate(
            f"(box => [box.x + scrollX, box.y + scrollY, box.width, box.height])"
            f"(document.querySelector({json.dumps(selector)}).getBoundingClientRect())")
        clip = {"x": x - margin, "y": y - margin, "width": width + 2 * margin,
                "height": min(height + 2 * margin, tallest), "scale": 1}
        return base64.b64decode(self.call("Page.captureScreenshot", clip=clip, captureBeyondViewport=True)["data"])
