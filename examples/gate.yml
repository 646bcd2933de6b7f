# A workflow for GitHub Actions: save it as .github/workflows/gate.yml. All of its logic is in
# gate.sh, and docs/gating.md explains both.
name: gate
on:
  pull_request:
  push:
    branches: [main]
permissions:
  contents: write # to push the branch gate-history
env:
  GATE: ci/gate.sh
jobs:
  gate:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          submodules: recursive
      - name: Install the tools
        run: sudo apt-get update && sudo apt-get install -y valgrind gnuplot-nox z3
      - name: Install fusion-bench
        env:
          TARBALL: ${{ vars.FUSION_TARBALL }} # the address of fusion-0.1.0.tar.gz
        run: |
          curl -fsSL "$TARBALL" | tar -xz -C "$RUNNER_TEMP"
          sudo make -j"$(nproc)" -C "$RUNNER_TEMP"/fusion-* install
      # Set up whatever your own build needs here.
      - name: Check
        env:
          BASE: ${{ github.event.pull_request.base.sha }} # empty for a push
        run: sh "$GATE" check "$BASE"
      - name: Record the history
        if: ${{ !cancelled() && github.event_name == 'push' }}
        run: sh "$GATE" record
      - name: Keep the results
        if: ${{ always() }}
        uses: actions/upload-artifact@v7
        with:
          name: gate
          path: out
          overwrite: true
