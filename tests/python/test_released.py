"""Programs written against earlier releases of the package print what they did then."""
import subprocess
import sys
import unittest
from pathlib import Path

RELEASED = Path(__file__).resolve().parents[1] / "compat" / "released"


class Released(unittest.TestCase):
    def test_clients(self):
        clients = sorted(RELEASED.glob("*/client.py"))
        self.assertTrue(clients)
        for client in clients:
            with self.subTest(client.parent.name):
                printed = subprocess.check_output([sys.executable, "-B", client], text=True)
                self.assertEqual(printed, client.with_name("client.py.txt").read_text())
