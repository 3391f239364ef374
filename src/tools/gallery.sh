#!/bin/sh
# usage: gallery.sh BUILD
# Rewrites docs/gallery.md, its pictures and the README's banner with the program in BUILD.
set -eu
build=$1
work=$build/gallery
images=docs/images/gallery
rm -rf "$work" "$images"
mkdir -p "$work" "$images"

# usage: strip FILE COLUMNS QUERY...
strip() {
    file=$1 columns=$2 count=10
    shift 2
    rm -f "$work"/*.png
    for query in "$@"; do
        count=$((count + 1))
        "$build/celltex" render "$query" -o "$work/$count.png"
    done
    montage "$work"/*.png -tile "$(($# < columns ? $# : columns))x" -geometry +2+2 -background none -quality 75 "$file"
}

presets() {
    printf '## Presets\n\nEach tiles. Any parameter given beside a preset wins.\n\n'
    printf '| picture | URL |\n|---|---|\n'
    "$build/reference" presets | while read -r name description; do
        "$build/celltex" render "preset=$name&size=256&quality=75" -o "$images/$name.webp"
        printf '| ![%s](images/gallery/%s.webp) | `/texture?preset=%s`<br>%s |\n' \
            "$name" "$name" "$name" "$description"
    done
}

# A line for each parameter: its name, what the pictures share, and its values.
examples() {
    cat <<'END'
seed points=16 1 2 3 hello
size points=16 128 64x128 192x128
width points=16&height=128 64 128 256
height points=16&width=128 32 64 128
dpr size=64&points=16 1 1.5 2
tile points=6&mode=difference 0 1
points mode=distance 4 16 64 256
layout points=36&tile=1&mode=edge random even grid hex
jitter points=30&tile=1&mode=edge&layout=hex 0 0.25 0.5 1
sites mode=edge .2,.3,.8,.7 .5,.5,.2,.2,.8,.2,.5,.9
mode points=16 squared inverted distance difference product second sum ratio edge cells
metric points=16&tile=1&mode=difference euclidean manhattan chebyshev
stretch points=30&tile=1&mode=edge 0.25 1 4
smooth points=12&layout=even&tile=1&mode=edge 0 0.2 0.5 1
warp points=12&layout=even&tile=1&mode=edge 0 0.3 0.6 1
octaves points=6&mode=distance 1 2 3 5
gain points=6&mode=distance&octaves=3 0.1 0.3 0.6 1
colors points=16&mode=distance navy,gold 013,f60@0.6,fff crimson,transparent
invert points=16&mode=distance 0 1
tint points=16&layout=even&tile=1&mode=edge&bias=0.85 0 0.3 1
levels points=16&layout=even&tile=1&mode=edge 0,1 0,0.15 0.3,0.6
bias points=16&mode=distance 0.15 0.5 0.85
map points=12&layout=even&tile=1&mode=edge&colors=sienna,wheat color normal relief
strength points=12&layout=even&tile=1&mode=edge&colors=sienna,wheat&map=relief 0 0.3 1 4
normal points=12&map=normal opengl directx
END
}

parameters() {
    printf '\n## Parameters\n\n[parameters.md](parameters.md) has the ranges and defaults. '
    printf '`format`, `quality`, `depth` and `compress`\nchange the file, not the look.\n'
    examples | while read -r name shared values; do
        case "$name $shared" in size* | *size=* | width* | height*) ;; *) shared="$shared&size=128" ;; esac
        strip "$images/$name.webp" 5 $(for value in $values; do echo "$shared&$name=$value"; done)
        printf '\n### %s\n\n`/texture?%s&%s=` with `%s`\n\n![%s](images/gallery/%s.webp)\n' \
            "$name" "$shared" "$name" "$(echo "$values" | sed 's/ /`, `/g')" "$name" "$name"
    done
}

{
    printf '# Gallery\n\n<!-- Made by `make gallery`; edit src/tools/gallery.sh. -->\n\n'
    presets
    parameters
} >docs/gallery.md

strip docs/images/banner.webp 6 $(for name in lava water-caustics stone-path stained-glass \
    honeycomb scales giraffe spider-web cracked-earth tissue leather hammered-copper; do
    echo "preset=$name&seed=7&size=200"
done)
