# shellcheck shell=bash
# Quick trials of an installed hexfdp, for check-install and release. They write to the current folder.

draws() {
    local program=$1
    rm -f example.png text.svg page.html
    "$program" --example grid:400 -o example.png
    [[ $(head -c 4 example.png | tail -c 3) == PNG ]]
    # Text needs the embedded font, and the page its embedded scripts.
    echo 'graph { hello -- world }' | "$program" -Tsvg -o text.svg -Thtml -o page.html
    grep -q '>hello</text>' text.svg
    grep -q '<script' page.html
}

pip_installs() {
    local venv=$1 source=$2
    python3 -m venv "$venv"
    "$venv/bin/pip" install --quiet "$source"
    draws "$venv/bin/hexfdp"
    "$venv/bin/python" -c '
import hexfdp, numpy
assert hexfdp.layout(numpy.array([[0, 1], [1, 2]])).shape == (3, 2)
hexfdp.draw([("a", "b"), ("b", "c")]).save("drawn.png")'
}

npm_installs() {
    local checkout=$1 tarball=$2
    HEXFDP_TARBALL=$tarball node --test --test-reporter=dot "$checkout/js/test/installed.test.js"
}
