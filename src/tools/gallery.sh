#!/bin/sh
# usage: gallery.sh BUILD
# Rewrites docs/gallery.md, its pictures and the README's with the program in BUILD.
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
    printf 'Each preset takes `color`, and all but the [heroes](heroes.md) tile. '
    printf 'Any parameter that you add\noverrides the preset'"'"'s.\n'
    for group in Heroes Backgrounds Materials Patterns; do
        printf '\n## %s\n\n| picture | URL |\n|---|---|\n' "$group"
        "$build/reference" presets | while read -r name own_group format description; do
            [ "$own_group" = "$group" ] || continue
            [ "$group" = Heroes ] && size=dpr=0.3 || size=size=256
            "$build/celltex" render "preset=$name&$size&quality=80" -o "$images/$name.webp"
            printf '| ![%s](images/gallery/%s.webp) | `/texture.%s?preset=%s`<br>%s |\n' \
                "$name" "$name" "$format" "$name" "$description"
        done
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
cell layout=even&mode=edge 16 32 64
x cell=48&mode=cells 0 128 256
y cell=48&mode=cells 0 32 64
layout points=36&tile=1&mode=edge random even grid hex
jitter points=30&tile=1&mode=edge&layout=hex 0 0.25 0.5 1
sites mode=edge .2,.3,.8,.7 .5,.5,.2,.2,.8,.2,.5,.9
site_units mode=edge&sites=20,30,100,40,60,110 px
mode points=16 squared inverted distance difference product second sum ratio edge cells triangles blend
metric points=16&tile=1&mode=difference euclidean manhattan chebyshev
stretch points=30&tile=1&mode=edge 0.25 1 4
smooth points=12&layout=even&tile=1&mode=edge 0 0.2 0.5 1
warp points=12&layout=even&tile=1&mode=edge 0 0.3 0.6 1
octaves points=6&mode=distance 1 2 3 5
gain points=6&mode=distance&octaves=3 0.1 0.3 0.6 1
combine points=6&layout=even&tile=1&mode=edge&octaves=2 add min
color preset=pebbles&cell=36 none 635bff 0a2540 gold
contrast preset=facets&color=635bff -1 0 0.5 1 2
opacity preset=mosaic 0.2 0.6 1
colors points=16&mode=distance navy,gold 013,f60@0.6,fff crimson,transparent
interpolate gradient=right&scatter=0&colors=06f,fc0 srgb oklab oklch steps
background preset=mosaic&points=16&stroke=transparent&stroke_width=6 none 0b1220 f6f1e7
legible preset=mosaic&points=16 none fff 111
invert points=16&mode=distance 0 1
tint points=16&layout=even&tile=1&mode=edge&bias=0.85 0 0.3 1
levels points=16&layout=even&tile=1&mode=edge 0,1 0,0.15 0.3,0.6
bias points=16&mode=distance 0.15 0.5 0.85
gradient mode=cells&points=80&layout=even&colors=navy,teal,gold right 30 top_left radial radial_at_top
scatter mode=triangles&points=40&layout=even&colors=navy,teal,gold&gradient=right 0 0.15 0.4 1
fade preset=mosaic&background=fff right bottom_left radial
fade_range preset=mosaic&background=fff&fade=radial 0,1 0.5,0.7 0.9,0.4
fade_by preset=mosaic&points=120&background=fff&fade=right opacity size
stroke preset=mosaic&points=16 none white black transparent
stroke_width preset=mosaic&points=16&stroke=white 0.5 2 6 14
radius preset=mosaic&points=16&stroke=white 0 4 10 256
map preset=cobbles&points=9 color relief normal height ao roughness smoothness orm
strength points=12&layout=even&tile=1&mode=edge&colors=sienna,wheat&map=relief 0 0.3 1 4
normal points=12&map=normal opengl directx
grain preset=cobbles&points=4 0 0.3 0.6 1
vary preset=cobbles&points=9 0 0.5 1
shadow preset=cobbles&points=4 0 0.5 1
gloss preset=cobbles&points=4 0 0.4 0.7 1
light preset=cobbles&points=4 315 45 135 225
metal preset=hull&points=9&map=metalness 0 0.5 1
emission preset=lava&points=9&map=emissive 0 0.4 0.85
time preset=water-caustics&points=12 0 0.25 0.5 0.75
motion preset=mosaic&points=16&time=0.5 0 0.5 1
samples preset=spider-web 1 2 4
dither points=3&mode=distance&smooth=1&colors=16171a,1c1d20 0 1
END
}

parameters() {
    printf '\n## Parameters\n\n[parameters.md](parameters.md) has the ranges and defaults. '
    printf '`quality`, `depth` and `compress`\nchange the file, not the look.\n'
    examples | while read -r name shared values; do
        case "$name $shared" in size* | *size=* | width* | height*) ;; *) shared="$shared&size=128" ;; esac
        strip "$images/$name.webp" 6 $(for value in $values; do echo "$shared&$name=$value"; done)
        printf '\n### %s\n\n`/texture?%s&%s=` with `%s`\n\n![%s](images/gallery/%s.webp)\n' \
            "$name" "$shared" "$name" "$(echo "$values" | sed 's/ /`, `/g')" "$name" "$name"
    done
    look='preset=mosaic&points=16&size=128'
    printf '\n### format\n\n`/texture?%s&format=` with `png`, `webp`, `svg`, `jpeg`\n\n' "$look"
    for format in png webp svg jpeg; do
        "$build/celltex" render "$look" -o "$images/format.$format"
        printf '![%s](images/gallery/format.%s)\n' "$format" "$format"
    done
    loop='preset=water-caustics&points=12&size=128&frames=24&duration=3'
    "$build/celltex" render "$loop&quality=60" -o "$images/frames.webp"
    printf '\n### frames and duration\n\n`/texture.webp?%s`\n\n![frames](images/gallery/frames.webp)\n' "$loop"
}

# The README's pictures, 600x315 each: a name, a format and a query.
showcase() {
    printf '\n## Showcase\n\n| picture | URL |\n|---|---|\n'
    while read -r name format query; do
        "$build/celltex" render "$query&dpr=0.5&quality=85" -o "$images/showcase-$name.webp"
        printf '| ![%s](images/gallery/showcase-%s.webp) | `/texture.%s?%s` |\n' \
            "$name" "$name" "$format" "$query"
    done <<'END'
crystal svg preset=crystal&color=635bff
aurora webp preset=aurora&seed=3
dissolve svg preset=dissolve&color=0f766e
dunes webp preset=dunes&color=f59e0b&seed=8
magma webp preset=magma&size=1200x630
flagstone webp preset=flagstone&size=1200x630
END
}

{
    printf '# Gallery\n\n<!-- Made by `make gallery`; edit src/tools/gallery.sh. -->\n\n'
    presets
    showcase
    parameters
} >docs/gallery.md
