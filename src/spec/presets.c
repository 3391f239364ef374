#include "spec/presets.h"

#include "base/text.h"

/* Every list keeps this order, so each group has its best first. Presets with lines use `cell`, so
 * that cells and lines keep their proportions. */
const struct ct_preset ct_presets[] = {
    {"crystal", "Heroes", "svg", "#6846c2", "Crystal cells, lit from one corner.",
     "size=1200x630&layout=even&interpolate=oklch&mode=cells&points=220&"
     "gradient=radial_at_0_1&scatter=0.14&"
     "colors=0f1035,1e1b5e@0.22,4338ca@0.48,8b5cf6@0.68,fb7fb5@0.84,ffd9b0@0.96"},
    {"silk", "Heroes", "webp", "#945ab4", "A vivid mesh gradient.",
     "size=1200x630&layout=even&points=8&interpolate=oklch&mode=blend&motion=0.25&"
     "duration=12&smooth=0.6&warp=0.65&"
     "colors=15125e,2c22c4,7247ff,dd55d8,ff7a80,ffb870,ffe9b8&"
     "sites=0,.9,.12,.15,.4,.7,.5,.1,.74,.55,.82,.08,1.02,.1,-.1,.4,.25,1.05,.95,1.1&"
     "quality=95"},
    {"low-poly", "Heroes", "svg", "#30a190", "Low-poly triangles, from dark to light.",
     "size=1200x630&layout=even&interpolate=oklch&mode=triangles&points=170&gradient=65&"
     "scatter=0.13&colors=06283d,0b5d6b,12a594,6ee7b7,f0fbc4"},
    {"aurora", "Heroes", "webp", "#1d3a6c", "A dark mesh gradient, for light text.",
     "size=1200x630&layout=even&points=8&interpolate=oklch&mode=blend&motion=0.25&"
     "duration=12&smooth=0.4&warp=0.8&"
     "colors=3a1cc000,7a24e0d0,5a3cf5,1f74f5,0bb4dc,20e0c0,6ff7b0&"
     "sites=.3,.7,.3,0,.55,.12,.75,.5,.98,.72,.82,-.03,1.02,.15,.62,1&fade=215&"
     "fade_range=0.1,1&background=060917&quality=95"},
    {"dissolve", "Heroes", "svg", "#f8d7cc", "Pebbles that dissolve into the page.",
     "size=1200x630&layout=even&interpolate=oklch&mode=cells&cell=44&gradient=left&"
     "scatter=0.2&colors=be123c,f4511e@0.3,fbbf24@0.6&stroke=transparent&stroke_width=4&"
     "radius=14&fade=280&fade_by=size&fade_range=0.03,0.62&background=fdf9f3"},
    {"daybreak", "Heroes", "webp", "#e4d3ec", "A light mesh gradient, for dark text.",
     "size=1200x630&layout=even&points=8&interpolate=oklch&mode=blend&motion=0.4&"
     "duration=12&smooth=0.35&warp=0.8&"
     "colors=7fd8ff,8cb2ff,b8a2ff,eda4ee,ffa8c0,ffc89a,ffeeb0&"
     "sites=.1,0,.4,.1,.55,.75,.65,.05,.82,.5,1,.1,1,.95&fade=220&fade_range=0.15,0.95&"
     "background=fffdfb&quality=95"},
    {"dunes", "Heroes", "webp", "#9a3980", "Flowing layers, like cut paper.",
     "size=1200x630&layout=even&mode=squared&points=5&smooth=1&warp=0.7&stretch=1.7&"
     "gradient=160&scatter=0.23&interpolate=steps&samples=2&"
     "colors=17153f,2a1c5e,4a2280,7a2890,b0328c,df4a7c,f9776a,fdae6b,fee3a0&bias=0.6&"
     "levels=0,0.8"},
    {"lattice", "Heroes", "svg", "#1a1a3c", "A fine mesh with lit cells, fading into the dark.",
     "size=1200x630&layout=even&interpolate=oklch&mode=cells&cell=58&"
     "colors=c4a5ffe6,7c5cff99@0.22,4f46e530@0.45,4f46e500@0.7&stroke=a5b4fcb3&"
     "stroke_width=1&fade=left&fade_range=0,0.78&background=0a0d1f&gradient=left&"
     "scatter=0.6"},
    {"network", "Heroes", "svg", "#081f2e", "A network of lines, rising from one corner.",
     "size=1200x630&layout=even&interpolate=oklch&mode=triangles&cell=88&"
     "colors=0ea5e900,0ea5e91c@0.55,22d3ee88&stroke=67e8f9e0&stroke_width=1&"
     "fade=radial_at_1_1&fade_range=0.1,0.8&background=06121f"},
    {"halftone", "Heroes", "svg", "#e2f2fd", "Dots that thin out from one corner.",
     "size=1200x630&layout=hex&jitter=0&interpolate=oklch&mode=cells&cell=26&"
     "gradient=radial_at_1_1&scatter=0.05&colors=2563eb,22d3ee@0.6&stroke=transparent&"
     "stroke_width=3&radius=256&fade=radial_at_1_1&fade_by=size&fade_range=0,0.62&"
     "background=f8fbff"},

    {"pebbles", "Backgrounds", "svg", "#f1eee8", "Rounded pebbles with even gaps.",
     "tile=1&cell=56&layout=even&mode=cells&colors=eae6df,f3f0ea&stroke=faf8f4&stroke_width=5&"
     "radius=15"},
    {"facets", "Backgrounds", "svg", "#ecf0f9", "Large flat facets in close shades.",
     "tile=1&points=50&layout=even&mode=cells&colors=e1e8f6,f7f9fd"},
    {"origami", "Backgrounds", "webp", "#eceef3", "Low-poly planes, like folded paper.",
     "tile=1&points=24&layout=even&mode=edge&colors=ebedf2,eff1f5&map=relief&strength=0.075&"
     "gloss=0"},
    {"glow", "Backgrounds", "webp", "#171841", "Dim light in the dark, for behind light text.",
     "tile=1&points=14&layout=even&mode=ratio&smooth=0.45&warp=0.55&colors=0a0c1b,0f122b@0.5,"
     "1a1b4d@0.82,2e2a75"},
    {"obsidian", "Backgrounds", "webp", "#151a26", "Near-black and quiet, for behind light text.",
     "tile=1&points=60&layout=even&mode=edge&"
     "colors=1b2131,141926@0.06,10141f&map=relief&strength=0.18"},
    {"wash", "Backgrounds", "webp", "#efe7f5", "A soft wash of colour, with no edges.",
     "tile=1&points=9&layout=even&mode=distance&smooth=1&warp=0.7&colors=fdeee6,f3e6f6,dbe4fb"},
    {"bubbles", "Backgrounds", "svg", "#eef6fc", "Circles of every size.",
     "tile=1&cell=56&mode=cells&colors=dfeffa,eef6fc&stroke=f5fafe&stroke_width=4&radius=256"},
    {"mesh", "Backgrounds", "svg", "#64748b03", "A hairline mesh on a transparent ground.",
     "tile=1&cell=54&layout=even&mode=cells&colors=transparent,transparent&stroke=64748b4d&"
     "stroke_width=1"},
    {"hexagons", "Backgrounds", "svg", "#f6f9fb", "Fine hexagon lines on near-white.",
     "tile=1&cell=48&layout=hex&jitter=0&mode=cells&colors=f8fafc,f8fafc&stroke=dde3ec&"
     "stroke_width=1.5"},
    {"porcelain", "Backgrounds", "webp", "#f1f2f6", "Near-white and quiet, for behind dark text.",
     "tile=1&points=48&layout=even&mode=difference&smooth=0.3&warp=0.3&"
     "colors=edeff3,f7f8fb&bias=0.7&map=relief&strength=0.04"},
    {"ripples", "Backgrounds", "webp", "#edf2ef", "Soft rings, like contour lines.",
     "tile=1&points=12&layout=even&mode=distance&smooth=0.6&warp=0.5&colors=f5f8f6,e6ede9,"
     "f5f8f6,e6ede9,f5f8f6,e6ede9,f5f8f6,e6ede9,f5f8f6"},
    {"dots", "Backgrounds", "webp", "#f7f9fb", "An even grid of small dots.",
     "tile=1&cell=32&layout=hex&jitter=0&mode=distance&colors=ccd4e1@0.095,f8fafc@0.13"},

    {"flagstone", "Materials", "webp", "#7e796f", "Split stone slabs in dark mortar.",
     "tile=1&points=22&layout=even&mode=edge&warp=0.25&smooth=0.05&levels=0.035,0.13&"
     "colors=4a463d,403c34@0.3,7d776c@0.6,938d82&map=relief&strength=0.22&grain=0.8&vary=0.42&"
     "shadow=0.65&gloss=0.2"},
    {"magma", "Materials", "webp", "#4c291c", "Rough basalt over molten rock.",
     "tile=1&points=24&layout=even&mode=edge&warp=0.6&octaves=2&combine=min&gain=0.15&"
     "levels=0,0.55&colors=ffe680,ffa514@0.045,f04806@0.12,8c1204@0.21,34110b@0.33,"
     "262021@0.55,343031&map=relief&strength=0.3&grain=1&vary=0.3&gloss=0.36&emission=0.85"},
    {"marble", "Materials", "webp", "#d6d6d6", "White marble with grey veins.",
     "tile=1&points=9&mode=edge&stretch=2.2&warp=0.9&octaves=3&combine=min&gain=0.7&levels=0,"
     "0.9&colors=85878c,b9babd@0.07,d9d9d9@0.22,e9e8e6@0.55,f0efec&grain=1"},
    {"terrazzo", "Materials", "webp", "#c8beb0", "Stone chips in pale cement.",
     "tile=1&cell=30&mode=cells&warp=0.35&colors=a9553a,c07a5a@0.14,d2b294@0.14,dcc5a9@0.36,"
     "2f3534@0.36,56605c@0.5,8d968d@0.5,b0b4ab@0.74,f7f5ef@0.74,eee9df&stroke=dcd6ca&"
     "stroke_width=8&radius=1.5&grain=0.7"},
    {"cobbles", "Materials", "webp", "#66635d", "Worn granite setts in rows.",
     "tile=1&points=42&layout=grid&jitter=0.55&mode=edge&smooth=0.24&warp=0.2&levels=0.05,"
     "0.62&bias=0.8&colors=4d463a,3d382f@0.22,66635f@0.5,8a8783&map=relief&strength=0.36&"
     "grain=0.6&vary=0.5&shadow=0.8&gloss=0.35"},
    {"lakebed", "Materials", "webp", "#a68e70", "The cracked mud of a dry lake.",
     "tile=1&points=30&layout=even&mode=edge&warp=0.45&octaves=2&combine=min&gain=0.2&"
     "levels=0.01,0.17&colors=1f160e,3a2a1b@0.25,a98c6a@0.5,c2a785@0.75,bda281&map=relief&"
     "strength=0.17&grain=0.75&vary=0.14&shadow=0.8&gloss=0.05"},
    {"ice", "Materials", "webp", "#355973", "White cracks in deep lake ice.",
     "tile=1&points=12&mode=edge&warp=0.1&octaves=2&combine=min&gain=0.8&levels=0,0.5&"
     "colors=f4fafd,9fc1d2@0.035,46708a@0.1,264b66@0.4,1b3a55&grain=0.9&vary=0.3"},
    {"crocodile", "Materials", "webp", "#432917", "Polished crocodile leather.",
     "tile=1&points=110&layout=grid&jitter=0.33&stretch=1.6&mode=edge&smooth=0.16&warp=0.42&"
     "levels=0,0.48&bias=0.72&colors=3a2616,1d1109@0.25,3f2513@0.65,54331b&map=relief&"
     "strength=0.16&grain=0.4&vary=0.3&shadow=0.3&gloss=0.58"},
    {"glaze", "Materials", "webp", "#a6bead", "Celadon pottery with a crackle glaze.",
     "tile=1&points=32&mode=edge&warp=0.2&octaves=2&combine=min&gain=0.9&levels=0,0.5&"
     "colors=56523f,8fa08a@0.055,abc4b2@0.11,b0c9b8@0.22,a2bfae&grain=0.4&vary=0.06"},
    {"hammered-copper", "Materials", "webp", "#b76d39", "Dimples beaten into warm metal.",
     "tile=1&points=110&layout=even&smooth=0.05&"
     "colors=b96a34,c97c45&map=relief&strength=0.7&metal=1"},
    {"leather", "Materials", "webp", "#65361c", "Fine pebbled grain in saddle brown.",
     "tile=1&points=1000&layout=even&mode=difference&smooth=0.25&warp=0.5&octaves=2&gain=0.3&"
     "colors=47220f,6b391d@0.55,7a4424&bias=0.75&map=relief&strength=0.17"},
    {"lava", "Materials", "webp", "#874015", "Black crust over glowing cracks.",
     "tile=1&points=36&layout=even&mode=edge&warp=0.6&octaves=3&gain=0.18&"
     "colors=fff3b0,ffb020@0.1,f04a00@0.19,8a1200@0.29,2b0c08@0.42,171012@0.65,2a2224&"
     "map=relief&strength=0.35&emission=0.85"},
    {"cracked-earth", "Materials", "webp", "#ac8358", "Dry clay split by the sun.",
     "tile=1&points=44&layout=even&mode=edge&warp=0.6&octaves=3&gain=0.09&"
     "colors=1c1008,38200f@0.33,9a6b40@0.5,d2a877@0.68,c2925f@0.88,c99d6b&bias=0.9&map=relief&"
     "strength=0.3"},
    {"stone-path", "Materials", "webp", "#7f796b", "Rounded cobbles set in moss.",
     "tile=1&points=26&layout=even&mode=edge&smooth=0.3&warp=0.2&octaves=2&gain=0.2&"
     "colors=333d1e,38321f@0.3,6f685c@0.42,9a9283@0.7,b5ad9e&tint=0.04&bias=0.84&map=relief&"
     "strength=0.55"},
    {"scales", "Materials", "webp", "#30663e", "The keeled green scales of a dragon.",
     "tile=1&points=128&layout=hex&jitter=0.08&mode=difference&metric=manhattan&smooth=0.12&"
     "warp=0.15&"
     "colors=03120d,0b3d2c@0.25,1f7a4d@0.6,8fc065&tint=0.15&bias=0.75&map=relief&strength=0.4"},
    {"hull", "Materials", "webp", "#65707c", "The bevelled steel plates of a starship.",
     "tile=1&points=49&layout=grid&jitter=0.7&mode=difference&metric=chebyshev&"
     "colors=0d1117,2b3440@0.04,8793a1@0.12,66727f&levels=0,0.45&map=relief&strength=0.35&metal=1"},

    {"water-caustics", "Patterns", "webp", "#40b3d6", "Sunlight on the floor of a pool.",
     "tile=1&points=40&layout=even&mode=ratio&smooth=0.15&warp=0.8&octaves=2&gain=0.4&"
     "colors=0a72b0,1496c8@0.45,3fc0dc@0.72,a5ecf2@0.89,fff"},
    {"mosaic", "Patterns", "svg", "#857684", "Flat shards of teal and coral.",
     "tile=1&points=70&layout=even&mode=cells&"
     "colors=0b3954,087e8b,bfd7ea,ff5a5f,c81d25"},
    {"honeycomb", "Patterns", "webp", "#cd8e26", "Wax hexagons filled with honey.",
     "tile=1&points=56&layout=hex&jitter=0.04&mode=edge&smooth=0.15&"
     "colors=ffe08a,f5bb3c@0.13,8f4a04@0.22,d98207@0.5,ffb81f&map=relief&strength=0.3"},
    {"giraffe", "Patterns", "webp", "#b07b4f", "Chestnut patches on cream.",
     "tile=1&points=28&layout=even&mode=edge&smooth=0.16&warp=0.4&octaves=3&gain=0.07&"
     "colors=f3e5c8,efdcb8@0.15,a85f26@0.19,8a4519@0.5,6b3212"},
    {"tissue", "Patterns", "webp", "#e086b0", "Stained cells under a microscope.",
     "tile=1&points=70&layout=even&mode=distance&smooth=0.05&warp=0.5&"
     "colors=3b0a45,6a1b6e@0.16,f7b6cf@0.24,f08fb7@0.6,c2407f@0.85,fde3ee&levels=0,0.8"},
    {"stained-glass", "Patterns", "webp", "#6b5e53", "Bright panes between lead lines.",
     "tile=1&points=60&layout=grid&jitter=1&mode=edge&warp=0.15&"
     "colors=0c0c0e,38383e@0.035,101012@0.065,8f8478@0.095,e6d6bd@0.4,fff6e0&tint=0.88&emission=0."
     "7"},
    /* Sites on eight rings of twelve: the borders between them are the threads. */
    {"spider-web", "Patterns", "webp", "#2c3240", "Pale threads against the night.",
     "tile=1&mode=edge&warp=0.14&"
     "colors=e9eefb,8791a6@0.055,1d2433@0.13,0d111a&levels=0,0.4&"
     "sites=.5338,.5091,.5247,.5247,.5091,.5338,.4909,.5338,.4753,.5247,.4662,.5091,.4662,.4909,"
     ".4753,.4753,.4909,.4662,.5091,.4662,.5247,.4753,.5338,.4909,.5821,.522,.5601,.5601,.522,"
     ".5821,.478,.5821,.4399,.5601,.4179,.522,.4179,.478,.4399,.4399,.478,.4179,.522,.4179,"
     ".5601,.4399,.5821,.478,.6352,.5362,.599,.599,.5362,.6352,.4638,.6352,.401,.599,.3648,"
     ".5362,.3648,.4638,.401,.401,.4638,.3648,.5362,.3648,.599,.401,.6352,.4638,.6932,.5518,"
     ".6414,.6414,.5518,.6932,.4482,.6932,.3586,.6414,.3068,.5518,.3068,.4482,.3586,.3586,.4482,"
     ".3068,.5518,.3068,.6414,.3586,.6932,.4482,.756,.5686,.6874,.6874,.5686,.756,.4314,.756,"
     ".3126,.6874,.244,.5686,.244,.4314,.3126,.3126,.4314,.244,.5686,.244,.6874,.3126,.756,"
     ".4314,.8236,.5867,.7369,.7369,.5867,.8236,.4133,.8236,.2631,.7369,.1764,.5867,.1764,.4133,"
     ".2631,.2631,.4133,.1764,.5867,.1764,.7369,.2631,.8236,.4133,.896,.6061,.7899,.7899,.6061,"
     ".896,.3939,.896,.2101,.7899,.104,.6061,.104,.3939,.2101,.2101,.3939,.104,.6061,.104,.7899,"
     ".2101,.896,.3939,.9685,.6255,.8429,.8429,.6255,.9685,.3745,.9685,.1571,.8429,.0315,.6255,"
     ".0315,.3745,.1571,.1571,.3745,.0315,.6255,.0315,.8429,.1571,.9685,.3745"},
};

const size_t ct_preset_count = CT_COUNT(ct_presets);

const struct ct_preset *ct_preset_find(const char *name)
{
    for (size_t i = 0; i < ct_preset_count; i++) {
        if (ct_text_same_name(name, ct_presets[i].name))
            return &ct_presets[i];
    }
    return NULL;
}

const struct ct_scheme *ct_preset_scheme(const struct ct_preset *preset)
{
    static const struct {
        const char *name;
        struct ct_scheme scheme;
    } schemes[] = {
        {"crystal", {0, 1, 0, 0, 0, 0}},
        {"silk", {0, 1, 0, 0, 0, 0}},
        {"low-poly", {0, 1, 0, 0, 0, 0}},
        {"aurora", {0, 0.95, 0.36, 0.86, 15, 0.45}},
        {"dissolve", {0.15, 0.85, 0.48, 0.8, 0, 0}},
        {"daybreak", {0, 1, 0.8, 0.91, 30, 0.83}},
        {"dunes", {0, 1, 0, 0, 0, 0}},
        {"lattice", {0.6, 0.3, 0.72, 0.5, 0, 0}},
        {"network", {0.3, 0.56, 0.55, 0.72, 0, 0}},
        {"halftone", {0.3, 0.8, 0.54, 0.8, 0, 0}},
    };
    for (size_t i = 0; preset && i < CT_COUNT(schemes); i++) {
        if (ct_text_equal(preset->name, schemes[i].name))
            return &schemes[i].scheme;
    }
    return NULL;
}
