"""The installed product, used from outside the checkout. Needs an X display."""
import re
import shutil
import subprocess
import unittest

from harness import BUILD, LAYER, LOADERS, PLAY, SETTING, SOURCE, WRONG, WRONG_ID, Case, records
from licenses import assert_licenses

LIBRARY = "lib/libVkLayer_imageless_framebuffer.so"


class Installed(Case):
    def assert_works(self, prefix):
        command = [prefix / "bin/vkimageless", "--"]
        named, switched = {"VK_INSTANCE_LAYERS": LAYER}, {SETTING + "ENABLE": "1"}
        for name, loader in LOADERS.items():
            with self.subTest(loader=name):
                self.assertIn("0 errors, 0 warnings; checked 3 framebuffers", self.run_program(
                    *command, "vkcube", "--c", "20", env={"driver": "lavapipe", **loader}).stderr)
                found = {"XDG_DATA_DIRS": prefix / "share", **loader}
                for ways, times in [({}, 0), (named, 1), (switched, 1), ({**named, **switched}, 1),
                                    ({**switched, SETTING + "DISABLE": "1"}, 0)]:
                    text = self.run_program(PLAY, WRONG, env={**found, **ways}).stderr
                    self.assertEqual(text.count("error " + WRONG_ID), times, ways)
                emulating = {"VK_IMAGELESS_DYNAMIC_RENDERING_ENABLE": "1", "VK_LOADER_DEBUG": "layer"}
                self.assertRegex(self.run_program(PLAY, WRONG, env={**found, **emulating}).stderr,
                                 "Inserted device layer .*IMAGELESS_dynamic_rendering")
                self.run_program(*command[:1], "--report", "report", PLAY, WRONG, code=1, env={**found, **switched})
                self.assertEqual(len(records(self.folder / "report", "finding")), 1)

    def test_an_installed_tree_that_was_moved(self):
        self.run_program("cmake", "--install", BUILD, "--prefix", "first")
        moved = (self.folder / "first").rename(self.folder / "moved here")
        self.assert_works(moved)
        (self.folder / "link").symlink_to(moved / "bin/vkimageless")
        self.run_program("./link", "--", PLAY, WRONG, code=1)
        for page in (moved / "share/doc/vkimageless").glob("**/*.md"):
            for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
        assert_licenses(self, moved / "share/doc/vkimageless")
        self.assertIn(".TH VKIMAGELESS 1", (moved / "share/man/man1/vkimageless.1").read_text())

    def test_installing_offers_programs_no_extension_that_the_loader_then_refuses(self):
        for loader in LOADERS.values():
            text = self.run_program("vulkaninfo", "--summary", env={"driver": "lavapipe", SETTING + "ENABLE": "1",
                                                                    "XDG_DATA_DIRS": BUILD / "share", **loader}).stdout
            self.assertIn(LAYER + "_implicit", text)
            self.assertNotIn("VK_EXT_layer_settings", text)

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "a .deb needs dpkg-dev")
    def test_the_package(self):
        self.run_program("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", ".")
        [package] = self.folder.glob("vkimageless_*.deb")
        depends = self.run_program("dpkg-deb", "--field", package, "Depends").stdout
        self.assertEqual({item.split()[0].removesuffix("t64") for item in depends.split(",")},
                         {"libc6", "libcjson1", "libdw1", "libvulkan1"})
        faults = re.findall(r"^E: \S+ (\S+)", self.run_program("lintian", package, code=None).stdout, re.M)
        self.assertEqual(set(faults), {"malformed-contact"}, "only the maintainer's address may be missing")
        self.run_program("dpkg-deb", "--extract", package, "root")
        library = self.folder / "root/usr" / LIBRARY
        self.assert_works(self.folder / "root/usr")
        assert_licenses(self, self.folder / "root/usr/share/doc/vkimageless")
        self.assertEqual(self.run_program("nm", "-D", "--defined-only", "-j", library).stdout.split(),
                         ["vkNegotiateLoaderLayerInterfaceVersion", "vkimagelessNegotiateImplicit"])
        self.assertNotIn("libvulkan", self.run_program("readelf", "-d", library).stdout)

    @unittest.skipUnless((SOURCE / ".git").exists(), "the source is not a git checkout")
    def test_a_clone_builds_without_the_tests_dependencies(self):
        subprocess.run(["git", "clone", "--quiet", SOURCE.as_uri(), self.folder / "clone"], check=True)
        self.run_program("cmake", "-S", "clone", "-B", "built", "-DBUILD_TESTING=OFF", "-DCMAKE_BUILD_TYPE=Debug",
                         "-DCMAKE_INSTALL_LIBDIR=lib/of-this-system")
        self.assertNotIn("CMOCKA", (self.folder / "built/CMakeCache.txt").read_text())
        self.run_program("cmake", "--build", "built", "--parallel", "2")
        self.run_program("cmake", "--install", "built", "--prefix", "prefix")
        self.assertTrue(any((self.folder / "prefix/lib/of-this-system").glob("*.so")))
        self.run_program("cpack", "--config", "../built/CPackConfig.cmake", cwd=self.folder / "clone")
        self.assertEqual(self.run_program("git", "-C", "clone", "status", "--short", "--ignored").stdout, "")
        self.assertIn("licence of libiberty was not found", self.run_program(
            "cmake", "built", "-DVKIMAGELESS_LIBIBERTY_LICENSE=/no/such/file").stderr)
        refused = self.run_program("cpack", "--config", "built/CPackConfig.cmake", code=1)
        self.assertIn("VKIMAGELESS_LIBIBERTY_LICENSE", refused.stderr)
        shutil.rmtree(self.folder / "built")
        self.assert_works(self.folder / "prefix")


if __name__ == "__main__":
    unittest.main()
