#include "support/forms.h"

#include "support/require.h"

/* clang-format off */
#define QUERY(text) {text, NULL, 0}
#define BODY(text) {NULL, text, sizeof(text) - 1}
#define BOTH(query, text) {query, text, sizeof(text) - 1}
/* clang-format on */
#define SIXTEEN "0123456789abcdef"
#define SIXTY_FOUR SIXTEEN SIXTEEN SIXTEEN SIXTEEN

const struct form forms[] = {
    {"seed=7&tile=1", QUERY("tile=1&seed=7")},
    {"seed=7&tile=1", QUERY("seed=7&amp;tile=1")},
    {"seed=7&tile=1", QUERY("seed=7&amp;amp;tile=1")},
    {"seed=7&tile=1", QUERY("&seed=7&&tile=1&")},
    {"seed=7&tile=1", QUERY("seed=007&seed=7&tile=on&tile=YES&tile=True")},
    {"seed=7&tile=1", QUERY("+seed%20=%207+&%09tile=1%0D%0A")},
    {"seed=7&tile=1&size=256", QUERY("Seed=7&tile&size=256px&v=123")},
    {"", QUERY("tile=off&tile=No&tile=false&tile=0")},
    {"", QUERY("seed=&size=&mode=&tile=&preset=&sites=")},
    {"", QUERY("v=1&ver=2&version=3&t=4&ts=5&cb=6&_=7&utm_source=a&fbclid=b&gclid=c")},
    {"", QUERY("1700000000&d41d8cd98f00b204&0.4711")},
    {"", QUERY("mode=inverted&invert")},
    {"", QUERY("colors=black,%23FFF&levels=0.0,1e0&depth=8.0")},
    {"", QUERY("jitter=1&gain=0.9&strength=3&normal=directx&quality=5")},
    {"invert=1", QUERY("MODE=Inverted")},
    {"size=64x36", QUERY("size=64X36")},
    {"size=64x36", QUERY("size=64%C3%9736")},
    {"size=64x36", QUERY("size=64px+x+36px")},
    {"size=64x36", QUERY("w=64&H=36")},
    {"size=64x36", QUERY("size=64x36&width=64")},
    {"size=64", QUERY("height=64.0")},
    {"size=64", QUERY("size=32&dpr=2x")},
    {"points=65", QUERY("points=65.0")},
    {"seed=12638187200555641996", QUERY("seed=a")}, /* the published FNV-1a of "a" */
    {"seed=Hello%20World", QUERY("seed=+Hello+World+")},
    {"seed=100%25", QUERY("seed=100%")},
    {"seed=a%3Bb", QUERY("seed=a;b")},
    {"colors=ff0000,0000ff88", QUERY("Colours=RED@0,%2300f8@1&colours=red,0000ff88&v")},
    {"colors=f00,0f0,00f", QUERY("colors=red+,+lime+@+0.5,blue")},
    {"preset=stained-glass", QUERY("preset=Stained+Glass")},
    {"sites=0.5,0.25", QUERY("sites=.5,.25&points=9&layout=hex")},

    {"seed=7", BODY("{\"seed\":7}")},
    {"seed=7", BODY("\xef\xbb\xbf{\r\n \"Seed\": \"7\",\r\n \"mode\": null\r\n}\r\n")},
    {"seed=7", BODY("\xff\xfe{\0\"\0s\0e\0e\0d\0\"\0:\0\x37\0}\0")},
    {"seed=7", BODY("\xfe\xff\0{\0\"\0s\0e\0e\0d\0\"\0:\0\x37\0}")},
    {"seed=7", BODY("{\0\"\0s\0e\0e\0d\0\"\0:\0\x37\0}\0")},
    {"seed=%F0%9F%8C%8B", BODY("\xff\xfes\0e\0e\0d\0=\0\x3c\xd8\x0b\xdf")},
    {"seed=%F0%9F%8C%8B", BODY("{\"seed\":\"\\ud83c\\udf0b\"}")},
    {"seed=9007199254740991", BODY("{\"seed\":9007199254740991}")},
    {"seed=5000000000000001", BODY("{\"seed\":5000000000000001}")},
    {"seed=18446744073709551615", BODY("{\"seed\":\"18446744073709551615\"}")},
    {"seed=7&tile=1&size=64", BODY("{\"seed\":7.0,\"tile\":\"true\",\"size\":\"64\",\"v\":[1]}")},
    {"seed=7&tile=1", BODY("seed=7&tile=1\n")},
    {"seed=7&tile=1", BOTH("tile&seed=7", "{\"seed\":7}")},
    {"seed=7", BODY("--b\r\nContent-Disposition: form-data; name=\"seed\"\r\n\r\n7\r\n--b--\r\n")},
    {"sites=0.1,0.2,0.3,0.4", BODY("{\"sites\":[[0.1,0.2],[0.3,\"0.4\"]]}")},
    {"colors=f00,00f@0.7&levels=0.1,0.9&size=30x20",
     BODY("{\"colors\":[\"#f00\",\"blue@0.7\"],\"levels\":[0.1,0.9],\"size\":[30,20]}")},
};

const struct mistake mistakes[] = {
    {"mdoe", "Did you mean \"mode\"?", QUERY("mdoe=product")},
    {"colr", "Did you mean \"colors\"?", BODY("{\"colr\":null}")},
    {"mode", "Did you mean product?", QUERY("mode=prodcut")},
    {"preset", "Did you mean lava?", QUERY("preset=lvaa")},
    {"tile", "1 or 0", QUERY("tile=2")},
    {"size", "from 1 to 8192", QUERY("size=0")},
    {"size", "from 1 to 8192", QUERY("size=10x8193")},
    {"size", "whole numbers", QUERY("size=64.5")},
    {"size", "whole numbers", QUERY("size=64em")},
    {"width", "disagrees with size=64x64", QUERY("size=64&w=32")},
    {"dpr", "from 1 to 4", QUERY("dpr=0.5")},
    {"dpr", "8192 pixels a side", QUERY("size=5000&dpr=2")},
    {"points", "from 1 to 1000000", QUERY("points=1000001")},
    {"points", "from 1 to 1000000", QUERY("points=0x10")},
    {"points", "from 1 to 1000000", BODY("{\"points\":1e999}")},
    {"warp", "from 0 to 1", QUERY("warp=nan")},
    {"jitter", "from 0 to 1", QUERY("jitter=2")},
    {"bias", "above 0 and below 1", QUERY("bias=1")},
    {"levels", "the first smaller", QUERY("levels=0.5,0.5")},
    {"seed", "256 bytes", QUERY("seed=" SIXTY_FOUR SIXTY_FOUR SIXTY_FOUR SIXTY_FOUR "x")},
    {"seed", "twice with different values, 7 and 8", QUERY("seed=7&Seed=8")},
    {"seed", "twice", BODY("{\"seed\":7,\"seed\":8}")},
    {"seed", "twice", BOTH("seed=8", "{\"seed\":7}")},
    {"seed", "as a string", BODY("{\"seed\":7.5}")},
    {"seed", "as a string", BODY("{\"seed\":9007199254740992}")},
    {"seed", "holds NUL", QUERY("seed=a%00b")},
    {"seed", "not valid UTF-8", QUERY("seed=%C3%28")},
    {"seed", "not valid UTF-8", QUERY("seed=%ED%A0%80")},
    {"seed", "an object", BODY("{\"seed\":{}}")},
    {"", "holds NUL", QUERY("seed%00x=7")},
    {"sites", "got 3 numbers", QUERY("sites=0,0,1")},
    {"sites", "site 2 has \"1.5\"", QUERY("sites=0,0,1.5,1")},
    {"sites", "wrong shape", BODY("{\"sites\":[[0,0],[1]]}")},
    {"colors", "%23", QUERY("colors=")},
    {"colors", "%23", QUERY("colors=red,")},
    {"colors", "2 to 16 stops", QUERY("colors=red")},
    {"colors", "2 to 16 stops",
     QUERY("colors=000,111,222,333,444,555,666,777,888,999,aaa,bbb,ccc,ddd,eee,fff,000")},
    {"colors", "stop 2, \"12345\"", QUERY("colors=red,12345")},
    {"colors", "such as crimson", QUERY("colors=crimsn,red")},
    {"colors", "position of stop 1", QUERY("colors=red@2,blue")},
    {"points", "mode=product needs two points", QUERY("mode=product&points=1")},
    {"sites", "mode=edge needs two points", QUERY("mode=edge&sites=0,0")},
    {"metric", "metric=manhattan clashes with mode=edge", QUERY("mode=edge&metric=manhattan")},
    {"smooth", "smooth clashes with mode=cells", QUERY("mode=cells&smooth=1")},
    {"depth", "depth=16 clashes with format=webp", QUERY("depth=16&format=webp")},
    {"", "line 2, column 8", BODY("{\n\"seed\":x}")},
    {"", "near \"```json\":", BODY("```json\n{}\n```")},
    {"", "ends too soon", BODY("{\"seed\":7")},
    {"", "Broken JSON", BODY("{\"seed\":7} x")},
    {"", "double quotes", BODY("{'seed':7}")},
    {"", "must be an object", BODY("[7]")},
    {"", "cannot hold NUL", BODY("{\"seed\\u0000x\":7}")},
    {"", "four hex digits", BODY("{\"seed\":\"a\\uZZZZ\"}")},
    {"", "holds NUL at byte 11", BODY("{\"seed\":7}\0")},
    {"", "not valid UTF-8 at byte 10", BODY("{\"seed\":\"\xe9\"}")},
    {"", "max-json-depth", BODY("{\"v\":[[[[[[[[1]]]]]]]]}")},
    {"", "multipart", BODY("--b\r\nname")},
    {"<b>?\"\\", "\"<b>?\"\\\"", QUERY("%3Cb%3E%0A%22%5C=1")},
};

const size_t form_count = CT_COUNT(forms);
const size_t mistake_count = CT_COUNT(mistakes);

struct reply input_send(struct client *client, struct input input)
{
    char target[512];
    snprintf(target, sizeof target, "/texture?%s", input.query ? input.query : "");
    REQUIRE(input.body ? client_post(client, target, input.body, input.body_size)
                       : client_ask(client, "GET", target, ""));
    return client_read(client);
}
