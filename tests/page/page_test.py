"""page_test.py PROGRAM [TEST…] steps through the pages of `stomata explain` in Chromium."""

import pathlib
import shutil
import subprocess
import sys
import tempfile
import unittest

try:
    import browser
    from selenium.webdriver import ActionChains, Keys
    from selenium.webdriver.common.by import By
except ImportError:
    browser = None

EXAMPLES = pathlib.Path(__file__).resolve().parents[2] / "examples"
WIDTHS = (1280, 390)


class PageTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = pathlib.Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.driver = cls.enterClassContext(browser.start())

    def tearDown(self):
        self.assertEqual(self.driver.get_log("browser"), [])

    def write(self, file, *arguments):
        page = self.folder / f"{self.id()}.html"
        subprocess.run([PROGRAM, "explain", EXAMPLES / file, *arguments, "-o", page], check=True)
        return page

    def press(self, key):
        ActionChains(self.driver, duration=0).send_keys(key).perform()

    def find(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return [element.get_property("textContent") for element in self.find(selector)]

    def panel(self, side):
        return self.driver.execute_script(browser.PANEL, side)

    def step_through(self, sides=("fine", "coarse")):
        """For each side, the lists of what it shows at each step, with the arrow key."""
        seen = {side: [] for side in sides}
        read = []
        for _ in self.find("#steps tbody tr"):
            self.assertEqual(self.driver.execute_script(browser.FAULTS), [])
            for side in sides:
                seen[side].append(self.panel(side))
            read.append(len(self.find("#tape .read")))
            self.press(Keys.ARROW_RIGHT)
        lists = [{key: [step[key] for step in steps] for key in steps[0]}
                 for steps in seen.values()]
        for one in lists:
            one["state"], one["taken"] = sum(one["state"], []), sum(one["taken"], [])
        return *lists, read

    def test_example_17_is_refused_by_the_counter(self):
        page = self.write("anbn.wsa", "a a a b", "--approx", "parity")
        for width in WIDTHS:
            browser.show(self.driver, page, width)
            fine, coarse, read = self.step_through()
            self.assertEqual(read, [0, 1, 2, 3, 4, 4])
            self.assertEqual(fine["state"], list("111122"))
            self.assertEqual(fine["taken"], [1, 1, 1, 2])
            self.assertEqual(fine["storage"], list("012322"))
            self.assertEqual(fine["refused"], [[]] * 5 + [[4]])
            self.assertEqual(fine["ending"][:5], [""] * 5)
            self.assertIn("zero does not hold of 2", fine["ending"][5])
            self.assertEqual(coarse["state"], list("111123"))
            self.assertEqual(coarse["storage"], ["even", "odd"] * 3)

    def test_example_36_moves_the_pointer(self):
        page = self.write("anbncn.wsa", "a b c", "--approx", "cf")
        for width in WIDTHS:
            browser.show(self.driver, page, width)
            fine, coarse, read = self.step_through()
            self.assertEqual(read, [0, 1, 1, 1, 2, 2, 3, 3])
            self.assertEqual(fine["taken"], [1, 2, 3, 4, 5, 6, 7])
            self.assertEqual(fine["storage"], ["@", "@ *"] + ["@ * #"] * 6)
            self.assertEqual(fine["pointer"], [0, 1, 2, 1, 0, 1, 2, 1])
            self.assertEqual(coarse["state"], list("11222334"))
            self.assertEqual(coarse["storage"], ["", "*", "# *", "*", "", "*", "# *", "*"])

    def test_example_39_has_a_second_coarse_run(self):
        page = self.write("coarse-to-fine.wsa", "a # b a", "--approx", "height")
        for width in WIDTHS:
            browser.show(self.driver, page, width)
            fine, coarse, _ = self.step_through()
            self.assertEqual(fine["taken"], [1, 2, 4, 6, 5, 8])
            self.assertEqual(fine["storage"], ["", "a", "b a", "b a", "a", "", ""])
            self.assertEqual(fine["weight"], list("0123456"))
            self.assertEqual(coarse["storage"], list("0122100"))
            self.assertEqual(len(self.find("#loop .survives")), 1)
            self.press("2")
            fine, coarse, _ = self.step_through()
            self.assertEqual(coarse["state"][-1], "3")
            self.assertIn("top(b) does not hold of a", fine["ending"][-1])

    def test_an_mcfg_has_crossing_branches(self):
        page = self.write("copy.mcfg", "a b a b")
        for width in WIDTHS:
            browser.show(self.driver, page, width, "dark")
            fine, read = self.step_through(["fine"])
            self.assertEqual(fine["storage"][:3], ["S", "Pair.1 Pair.2", "a Pair.1 Pair.2"])
            self.assertEqual((fine["weight"][-1], read[-1]), ("1/32", 4))
            leaves = self.find("#derivation [data-position].lit")
            leaves.sort(key=lambda leaf: leaf.rect["x"])
            self.assertEqual([leaf.get_attribute("data-position") for leaf in leaves], list("0123"))

    def test_buttons_keys_and_rows_agree(self):
        browser.show(self.driver, self.write("anbn.wsa", "a a b b"), 1280)
        for action, count in [("#next", 1), ("#last", 5), ("#next", 5), ("#back", 4),
                              (Keys.HOME, 0), (Keys.ARROW_LEFT, 0), (Keys.END, 5), ("#first", 0),
                              ("#steps tbody tr:nth-child(3)", 2)]:
            self.find(action)[0].click() if action[0] == "#" else self.press(action)
            self.assertEqual(self.texts("#count"), [f"{count} / 5"], action)

    def test_colours_follow_the_scheme(self):
        page = self.write("anbn.wsa", "")
        backgrounds = set()
        for scheme in ("light", "dark"):
            browser.show(self.driver, page, 390, scheme)
            backgrounds.add(self.find("body")[0].value_of_css_property("background-color"))
        self.assertEqual(len(backgrounds), 2)

    def test_symbols_stay_text(self):
        symbols = ["</script>", "<img/src=x/onerror=alert(1)>", "<!--<script>", "'&lt;", "{{data}}"]
        file = self.folder / "<b>&lt;.wsa"
        quoted = [f'"{symbol}"' for symbol in symbols]
        file.write_text(
            f"storage pushdown {' '.join(quoted)}\ninitial {quoted[0]}\nfinal {quoted[-1]}\n"
            + "".join(f"{q} {q} any push({q}) {to}\n" for q, to in zip(quoted, quoted[1:])))
        browser.show(self.driver, self.write(file, " ".join(symbols[:-1]), "--approx", "top"), 390)
        fine, _, _ = self.step_through()
        self.assertEqual(fine["state"], symbols)
        self.assertEqual(fine["storage"][-1], " ".join(reversed(symbols[:-1])))
        self.assertEqual(self.texts("#tape span"), symbols[:-1])
        self.assertIn(file.name, self.driver.title)
        self.assertEqual((len(self.find("img")), len(self.find("script"))), (0, 2))

    def test_of_a_large_automaton_only_the_run_is_drawn(self):
        file = self.folder / "ring.wsa"
        file.write_text("storage count\ninitial 0\nfinal 2\n"
                        + "".join(f"{q} a any inc {(q + 1) % 200}\n" for q in range(200)))
        browser.show(self.driver, self.write(file, "a a"), 390)
        self.assertIn("Only 3 of 200", self.texts("#fine .picture p")[0])
        self.assertEqual(self.step_through(["fine"])[0]["state"], list("012"))

    def test_a_derivation_grows_and_stays_legible(self):
        long = self.folder / "long.cfg"
        name = "LONG_" * 12
        long.write_text(f"{name} -> 'a' {name} {name} | '<b>'")
        for file, word, nodes in [("attachment.pcfg", "she saw the owl with the telescope", 20),
                                  (long, "a <b> <b>", 6)]:
            page = self.write(file, word)
            for width in WIDTHS:
                browser.show(self.driver, page, width)
                self.assertEqual(len(self.find("#derivation [data-node]:not(.future)")), nodes)
                self.assertEqual(self.find(".graph svg"), [])
                self.assertGreaterEqual(self.driver.execute_script(browser.SMALLEST_LABEL), 11)
                self.press(Keys.ARROW_RIGHT)
                self.assertLess(len(self.find("#derivation [data-node]:not(.future)")), 5)
                self.step_through(["fine"])
                self.assertEqual(self.find("#derivation .future"), [])
                self.assertEqual(self.find("#derivation b"), [])

    def test_a_comparison_shows_its_witness_on_both_sides(self):
        page = self.folder / "compared.html"
        subprocess.run([PROGRAM, "compare", EXAMPLES / "mirror.jff", EXAMPLES / "lesson/key.txt",
                        "--up-to", "2", "-o", page], stdout=subprocess.DEVNULL, check=False)
        for width in WIDTHS:
            browser.show(self.driver, page, width)
            self.assertEqual(self.texts("h1"), ["ε"])
            self.assertEqual([li.get_attribute("class") for li in self.find("#findings li")],
                             ["rejected", "accepted"])
            self.assertEqual(sorted(self.texts("#fine .state text")), ["done", "first", "second"])
            fine, coarse, _ = self.step_through()
            self.assertEqual((fine["state"][0], coarse["storage"][0]), ("first", "S"))

    def test_a_graded_answer_is_shown_whole_and_as_wrong(self):
        key, answer = self.folder / "key.txt", self.folder / "answer.txt"
        key.write_text("S -> aSb | ab")
        for text, flags in (("S -> aSb | ab | aab", []), ("S -> ab | aabb", []),
                            ("S -> aSb | ab | aabb", ["--require", "unambiguous"])):
            answer.write_text(text)
            subprocess.run([PROGRAM, "compare", answer, "--against", key, "-o", self.folder / "out",
                            *flags], stdout=subprocess.DEVNULL, check=False)
            for width in WIDTHS:
                browser.show(self.driver, self.folder / "out/answer.txt.html", width)
                self.assertEqual(self.texts("#listing pre"), [text])
                self.assertEqual(self.driver.execute_script(browser.FAULTS), [])
                self.assertEqual([box.tag_name for box in self.find("#tape, .scroller, pre")
                                  if box.get_property("scrollWidth")
                                  > box.get_property("clientWidth")], [])
                self.assertIn("184, 34, 44",
                              self.find("#findings li")[-1].value_of_css_property("color"))


if __name__ == "__main__":
    if not (browser and shutil.which("chromium") and shutil.which("chromedriver")):
        print("skipped: this test needs chromium, chromium-driver and python3-selenium")
        sys.exit(77)
    PROGRAM = sys.argv.pop(1)
    unittest.main()
