<?xml version='1.0' encoding='UTF-8'?>
<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15">
  <Metadata>
    <Creator>Scriven's sample generator</Creator>
    <Created>2026-01-01T00:00:00</Created>
    <LastChange>2026-12-25T11:37:18Z</LastChange>
    <Comments>Generated from fonts. This is no real document.</Comments>
  </Metadata>
  <Page imageFilename="4-flora.jpg" imageWidth="1800" imageHeight="1189">
    <ReadingOrder>
      <OrderedGroup id="order">
        <RegionRefIndexed index="0" regionRef="r1"/>
        <RegionRefIndexed index="1" regionRef="r2"/>
        <RegionRefIndexed index="2" regionRef="r3"/>
      </OrderedGroup>
    </ReadingOrder>
    <TextRegion id="r1" type="paragraph">
      <Coords points="116,123 1044,123 1044,208 116,208"/>
      <TextLine id="r1l1" custom="scriven {v:1; aligned:67d24cae; state:bulk; digest:ac0ed85ea1c4; by:Åsa; at:2026-12-25T11\u003a37\u003a18Z;}">
        <Coords points="125,190 129,193 492,195 526,202 554,195 1028,195 1033,192 1038,160 1030,141 962,140 938,131 908,137 850,133 825,140 796,131 763,140 689,139 663,131 632,140 472,140 445,131 415,139 347,140 316,130 278,132 254,139 240,137 225,130 207,132 181,129 142,131 130,135 122,145"/>
        <Baseline points="130,177 211,177 293,178 374,178 456,178 538,178 619,178 701,178 783,178 864,179 946,178 1028,179"/>
        <Word id="r1l1w1" custom="scriven {v:1; made:scriven; end:191,163; style:roman; styleConf:0.997;}">
          <Coords points="126,141 137,138 158,138 167,140 171,136 193,136 193,162 191,162 190,180 134,181 126,178" conf="0.99676"/>
          <TextEquiv>
            <Unicode>Of</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r1l1w2" custom="scriven {v:1; made:scriven; end:271,163; style:roman; styleConf:1.000;}">
          <Coords points="197,137 200,137 201,149 203,149 207,138 208,137 233,136 235,152 261,152 262,139 265,139 265,181 240,181 239,180 197,181" conf="0.99753"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r1l1w3" custom="scriven {v:1; made:scriven; end:411,163; style:roman; styleConf:1.000;}">
          <Coords points="276,139 326,137 327,153 363,153 366,150 388,150 389,153 404,153 404,181 315,181 276,180" conf="0.99817"/>
          <TextEquiv>
            <Unicode>Plants</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r1l1w4" custom="scriven {v:1; made:scriven; end:506,164; style:roman; styleConf:1.000;}">
          <Coords points="416,150 426,150 427,140 432,137 454,137 455,152 479,152 481,149 504,151 504,191 501,191 500,182 416,181" conf="0.99792"/>
          <TextEquiv>
            <Unicode>that</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r1l1w5" custom="scriven {v:1; made:scriven; end:626,165; style:roman; styleConf:0.992;}">
          <Coords points="511,152 621,154 621,180 619,180 618,182 546,181 546,189 539,195 511,196" conf="0.99823"/>
          <TextEquiv>
            <Unicode>grow</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r1l1w6" custom="scriven {v:1; made:scriven; end:762,165; style:roman; styleConf:1.000;}">
          <Coords points="633,153 646,153 647,140 651,138 673,138 675,153 696,153 699,144 721,144 722,153 731,153 733,150 754,150 756,153 756,181 633,182" conf="0.99809"/>
          <TextEquiv>
            <Unicode>about</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r1l1w7" custom="scriven {v:1; made:scriven; end:843,165; style:roman; styleConf:1.000;}">
          <Coords points="769,150 778,150 779,140 781,138 805,138 806,153 833,153 834,140 837,140 837,182 769,182" conf="0.99764"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r1l1w8" custom="scriven {v:1; made:scriven; end:1033,165; style:roman; styleConf:1.000;}">
          <Coords points="848,139 898,140 901,153 920,152 922,140 927,137 949,137 951,153 1033,153 1033,182 848,181" conf="0.99864"/>
          <TextEquiv>
            <Unicode>Harbour</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <TextEquiv>
          <Unicode>Of the Plants that grow about the Harbour</Unicode>
        </TextEquiv>
      </TextLine>
    </TextRegion>
    <TextRegion id="r2" type="paragraph">
      <Coords points="115,236 1415,236 1415,743 115,743"/>
      <TextLine id="r2l1" custom="scriven {v:1; aligned:013d197d; state:bulk; digest:f87a4ebc44f7; by:Åsa; at:2026-12-25T11\u003a37\u003a18Z;}">
        <Coords points="129,304 135,308 352,309 380,315 413,309 663,308 692,316 729,308 1310,307 1316,304 1321,288 1317,250 1308,242 1278,248 1254,242 1198,243 1162,252 1109,251 1085,243 1068,243 1041,251 939,252 911,243 876,253 785,252 762,244 737,248 718,245 693,250 668,244 640,253 610,244 577,253 529,253 503,244 480,249 456,244 429,250 405,245 374,254 313,245 284,254 257,253 237,244 203,253 148,247 128,257 124,273"/>
        <Baseline points="134,291 218,292 302,292 386,292 470,292 554,291 638,291 722,291 806,291 890,291 974,290 1058,290 1142,290 1226,290 1311,290"/>
        <Word id="r2l1w1" custom="scriven {v:1; made:scriven; end:205,277; style:roman; styleConf:1.000;}">
          <Coords points="129,291 137,295 201,295 201,266 179,265 174,257 163,253 140,253 133,255 129,257" conf="0.99754"/>
          <TextEquiv>
            <Unicode>On</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l1w2" custom="scriven {v:1; made:scriven; end:284,277; style:roman; styleConf:1.000;}">
          <Coords points="210,263 220,263 221,253 224,251 247,251 249,265 279,265 279,295 210,295" conf="0.99766"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l1w3" custom="scriven {v:1; made:scriven; end:439,277; style:roman; styleConf:1.000;}">
          <Coords points="287,265 297,265 298,254 303,251 325,251 326,266 328,255 351,255 353,265 386,266 389,254 393,251 415,251 417,265 430,265 430,253 433,253 433,295 407,295 404,304 395,309 371,309 367,308 364,304 362,295 312,294 311,295 287,295" conf="0.99836"/>
          <TextEquiv>
            <Unicode>shingle</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l1w4" custom="scriven {v:1; made:scriven; end:577,277; style:roman; styleConf:1.000;}">
          <Coords points="446,251 465,251 467,266 487,265 488,253 490,251 514,251 515,265 535,265 536,267 574,267 574,287 570,295 449,295 446,294" conf="0.9983"/>
          <TextEquiv>
            <Unicode>below</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l1w5" custom="scriven {v:1; made:scriven; end:655,277; style:roman; styleConf:1.000;}">
          <Coords points="583,263 592,263 594,251 618,250 620,265 651,265 651,295 627,295 624,294 583,295" conf="0.99722"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l1w6" custom="scriven {v:1; made:scriven; end:879,277; style:roman; styleConf:1.000;}">
          <Coords points="659,251 680,251 681,255 692,255 694,257 695,265 700,265 702,253 707,251 728,251 730,266 734,263 743,263 744,253 747,251 771,251 772,265 875,265 875,295 768,294 757,296 735,296 732,294 719,294 718,302 710,309 682,309 677,306 675,295 659,295" conf="0.99871"/>
          <TextEquiv>
            <Unicode>lighthouse</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l1w7" custom="scriven {v:1; made:scriven; end:957,277; style:roman; styleConf:1.000;}">
          <Coords points="884,263 891,263 894,251 921,250 921,264 953,265 953,295 929,295 926,293 884,294" conf="0.99764"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l1w8" custom="scriven {v:1; made:scriven; end:1133,277; style:roman; styleConf:1.000;}">
          <Coords points="963,262 981,262 983,264 1053,264 1054,251 1056,250 1093,249 1094,250 1095,264 1129,264 1129,293 963,294" conf="0.99849"/>
          <TextEquiv>
            <Unicode>traveller</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l1w9" custom="scriven {v:1; made:scriven; end:1224,277; style:roman; styleConf:1.000;}">
          <Coords points="1138,265 1171,265 1172,255 1183,254 1186,250 1219,250 1219,293 1179,293 1177,295 1142,294 1138,287" conf="0.99721"/>
          <TextEquiv>
            <Unicode>will</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l1w10" custom="scriven {v:1; made:scriven; end:1316,277; style:roman; styleConf:1.000;}">
          <Coords points="1229,253 1234,249 1260,249 1264,251 1265,264 1284,265 1289,264 1290,251 1295,249 1315,249 1315,294 1229,293" conf="0.99745"/>
          <TextEquiv>
            <Unicode>find</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <TextEquiv>
          <Unicode>On the shingle below the lighthouse the traveller will find</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l2" custom="scriven {v:1; aligned:351e1798; state:bulk; digest:277dae1ae9c4; by:Åsa; at:2026-12-25T11\u003a37\u003a18Z;}">
        <Coords points="128,376 134,378 907,377 936,386 966,377 1018,377 1040,385 1078,377 1400,377 1409,360 1404,326 1398,323 1126,322 1097,313 1065,322 865,322 838,313 805,322 723,323 702,318 684,320 669,318 639,323 555,322 529,313 497,323 458,322 423,316 402,322 373,323 346,314 319,318 300,314 270,322 184,323 156,314 128,326 124,338"/>
        <Baseline points="133,362 217,361 301,361 386,361 470,361 555,361 639,362 723,361 808,360 892,361 977,360 1061,361 1145,360 1230,361 1314,361 1399,361"/>
        <Word id="r2l2w1" custom="scriven {v:1; made:scriven; end:204,353; style:roman; styleConf:1.000;}">
          <Coords points="129,334 136,334 140,322 166,321 167,336 197,336 197,365 154,364 152,366 129,366" conf="0.99712"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l2w2" custom="scriven {v:1; made:scriven; end:280,353; style:roman; styleConf:1.000;}">
          <Coords points="210,336 273,336 273,365 210,365" conf="0.99709"/>
          <TextEquiv>
            <Unicode>sea</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l2w3" custom="scriven {v:1; made:scriven; end:393,353; style:roman; styleConf:1.000;}">
          <Coords points="288,321 309,321 310,336 327,336 327,323 329,322 354,322 355,336 372,336 376,338 379,345 380,343 383,343 383,372 361,372 358,365 288,364" conf="0.99808"/>
          <TextEquiv>
            <Unicode>kale,</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l2w4" custom="scriven {v:1; made:scriven; end:566,353; style:italic; styleConf:1.000;}">
          <Coords points="402,329 410,323 417,322 439,322 449,324 450,336 512,336 513,332 514,321 540,320 541,336 561,336 561,365 406,363 405,366 402,366" conf="0.99828"/>
          <TextEquiv>
            <Unicode>Crambe</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r2l2w5" custom="scriven {v:1; made:scriven; end:785,353; style:italic; styleConf:1.000;}">
          <Coords points="572,336 657,336 658,328 660,325 682,325 685,331 688,331 690,325 712,325 714,335 774,334 777,336 777,370 756,370 754,364 653,364 642,366 619,366 605,364 572,365" conf="0.99865"/>
          <TextEquiv>
            <Unicode>maritima,</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r2l2w6" custom="scriven {v:1; made:scriven; end:928,353; style:roman; styleConf:1.000;}">
          <Coords points="790,336 818,336 820,322 824,320 846,320 848,335 851,335 852,322 873,322 876,323 877,336 923,336 923,377 920,377 919,365 852,363 790,364" conf="0.99804"/>
          <TextEquiv>
            <Unicode>whose</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l2w7" custom="scriven {v:1; made:scriven; end:1068,353; style:roman; styleConf:1.000;}">
          <Coords points="929,336 1065,336 1065,376 1062,378 1030,377 1028,375 1024,363 956,364 949,378 929,379" conf="0.99806"/>
          <TextEquiv>
            <Unicode>young</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l2w8" custom="scriven {v:1; made:scriven; end:1212,353; style:roman; styleConf:1.000;}">
          <Coords points="1071,335 1079,335 1081,322 1085,319 1107,319 1109,335 1164,335 1167,332 1189,332 1190,335 1206,335 1206,363 1121,364 1120,375 1118,376 1097,376 1096,363 1071,364" conf="0.99771"/>
          <TextEquiv>
            <Unicode>shoots</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l2w9" custom="scriven {v:1; made:scriven; end:1287,353; style:roman; styleConf:1.000;}">
          <Coords points="1219,336 1283,335 1283,364 1219,364" conf="0.99723"/>
          <TextEquiv>
            <Unicode>are</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l2w10" custom="scriven {v:1; made:scriven; end:1403,353; style:roman; styleConf:1.000;}">
          <Coords points="1292,336 1330,335 1333,332 1354,332 1355,335 1402,335 1402,363 1292,364" conf="0.99742"/>
          <TextEquiv>
            <Unicode>eaten</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <TextEquiv>
          <Unicode>the sea kale, Crambe maritima, whose young shoots are eaten</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l3" custom="scriven {v:1; textDoubt:0.009; aligned:a67a64a1; state:bulk; digest:39c73eef9d23; by:Åsa; at:2026-12-25T11\u003a37\u003a18Z;}">
        <Coords points="130,449 264,449 289,457 325,449 355,449 385,458 414,449 761,448 793,456 816,448 954,448 1072,448 1094,456 1125,451 1147,456 1182,456 1207,455 1229,448 1367,447 1376,429 1372,392 1363,384 1338,389 1299,384 1271,393 1100,393 1074,385 1036,393 965,392 942,385 911,393 877,393 853,385 838,385 811,393 754,393 732,385 705,393 688,394 669,389 640,391 622,385 557,394 529,385 496,386 464,395 358,393 339,390 317,394 243,394 216,386 187,394 129,390 123,399 122,439"/>
        <Baseline points="131,433 213,433 295,432 378,432 460,433 542,433 625,432 707,432 789,431 872,432 954,431 1036,432 1119,431 1201,431 1283,431 1366,431"/>
        <Word id="r2l3w1" custom="scriven {v:1; made:scriven; end:180,419; style:roman; styleConf:1.000;}">
          <Coords points="127,397 148,397 149,406 173,407 173,436 127,436" conf="0.99412"/>
          <TextEquiv>
            <Unicode>in</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l3w2" custom="scriven {v:1; made:scriven; end:262,419; style:roman; styleConf:1.000;}">
          <Coords points="189,405 197,405 198,394 200,393 224,392 226,406 258,407 258,436 189,436" conf="0.99757"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l3w3" custom="scriven {v:1; made:scriven; end:415,419; style:roman; styleConf:1.000;}">
          <Coords points="267,407 324,406 326,396 348,396 350,397 351,406 396,407 404,409 406,413 409,413 409,444 404,444 399,449 394,451 371,451 363,447 360,435 309,436 309,450 278,450 275,436 267,436" conf="0.99837"/>
          <TextEquiv>
            <Unicode>spring,</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l3w4" custom="scriven {v:1; made:scriven; end:511,419; style:roman; styleConf:1.000;}">
          <Coords points="423,407 479,407 480,394 504,393 504,437 423,437" conf="0.99788"/>
          <TextEquiv>
            <Unicode>and</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l3w5" custom="scriven {v:1; made:scriven; end:652,419; style:roman; styleConf:1.000;}">
          <Coords points="518,392 538,392 540,406 549,407 551,402 573,402 575,406 578,406 579,397 581,395 602,395 604,397 605,393 607,392 631,392 633,406 649,406 649,436 518,435" conf="0.99846"/>
          <TextEquiv>
            <Unicode>beside</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l3w6" custom="scriven {v:1; made:scriven; end:697,419; style:roman; styleConf:1.000;}">
          <Coords points="657,395 675,395 677,397 678,405 690,405 691,406 691,436 657,435" conf="0.99253"/>
          <TextEquiv>
            <Unicode>it</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l3w7" custom="scriven {v:1; made:scriven; end:779,419; style:roman; styleConf:1.000;}">
          <Coords points="704,404 713,404 714,393 718,392 741,392 742,406 773,406 773,448 770,448 769,436 730,434 728,436 704,436" conf="0.99764"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l3w8" custom="scriven {v:1; made:scriven; end:923,419; style:roman; styleConf:1.000;}">
          <Coords points="783,407 821,406 822,393 825,392 861,392 862,406 921,407 921,434 918,434 917,436 834,434 832,436 809,436 802,449 783,449" conf="0.99845"/>
          <TextEquiv>
            <Unicode>yellow</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l3w9" custom="scriven {v:1; made:scriven; end:1086,419; style:roman; styleConf:1.000;}">
          <Coords points="929,392 950,392 951,406 1056,406 1058,393 1061,392 1081,392 1081,449 1078,449 1077,436 985,434 983,436 957,436 955,434 929,434" conf="0.99851"/>
          <TextEquiv>
            <Unicode>horned</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l3w10" custom="scriven {v:1; made:scriven; end:1242,419; style:roman; styleConf:1.000;}">
          <Coords points="1092,405 1112,405 1123,406 1142,406 1144,405 1234,406 1234,442 1221,442 1217,449 1140,450 1138,435 1117,435 1116,449 1092,450" conf="0.99845"/>
          <TextEquiv>
            <Unicode>poppy,</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l3w11" custom="scriven {v:1; made:scriven; end:1370,419; style:roman; styleConf:1.000;}">
          <Coords points="1251,406 1285,405 1286,392 1290,391 1325,391 1326,406 1344,405 1346,392 1369,391 1369,434 1302,433 1275,436 1251,436" conf="0.99821"/>
          <TextEquiv>
            <Unicode>called</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <TextEquiv>
          <Unicode>in the spring, and beside it the yellow horned poppy, called</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l4" custom="scriven {v:1; aligned:6fa6d5ae; state:bulk; digest:62dd02444966; by:Åsa; at:2026-12-25T11\u003a37\u003a18Z;}">
        <Coords points="129,514 133,517 309,519 340,525 364,519 505,519 526,526 557,519 885,519 915,527 951,519 1022,519 1045,527 1085,519 1395,519 1401,515 1407,466 1396,455 1359,464 1284,463 1261,455 1228,464 1171,463 1146,455 1112,464 966,463 940,455 914,460 853,457 830,464 785,463 768,459 747,463 675,463 649,455 616,464 589,455 559,463 525,463 506,455 476,463 401,464 375,454 362,454 337,463 302,464 277,463 259,458 237,463 205,462 181,453 149,455 131,464 125,478"/>
        <Baseline points="134,501 218,501 302,502 386,502 470,502 554,502 638,502 722,502 807,502 891,502 975,502 1059,502 1143,502 1227,502 1311,502 1396,503"/>
        <Word id="r2l4w1" custom="scriven {v:1; made:scriven; end:333,498; style:italic; styleConf:1.000;}">
          <Coords points="130,468 135,464 142,462 163,462 168,460 190,460 192,475 246,475 247,466 273,465 275,476 329,476 329,518 326,518 325,505 140,506 130,503" conf="0.995"/>
          <TextEquiv>
            <Unicode>Glaucium</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r2l4w2" custom="scriven {v:1; made:scriven; end:489,491; style:italic; styleConf:1.000;}">
          <Coords points="329,493 332,493 333,503 334,478 338,477 343,468 347,464 353,461 381,461 382,476 402,475 404,476 479,476 480,465 483,465 483,506 460,507 458,505 420,507 358,505 355,513 350,519 329,520" conf="0.99723"/>
          <TextEquiv>
            <Unicode>flavum</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r2l4w3" custom="scriven {v:1; made:scriven; end:555,488; style:roman; styleConf:0.996;}">
          <Coords points="495,462 515,462 516,476 552,476 552,496 542,518 540,520 518,521 516,520 515,505 498,506 495,504" conf="0.99707"/>
          <TextEquiv>
            <Unicode>by</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l4w4" custom="scriven {v:1; made:scriven; end:633,488; style:roman; styleConf:1.000;}">
          <Coords points="561,473 571,473 572,463 574,461 598,461 599,476 624,476 625,464 628,464 628,505 561,506" conf="0.9976"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l4w5" custom="scriven {v:1; made:scriven; end:845,488; style:roman; styleConf:1.000;}">
          <Coords points="638,462 659,462 659,476 690,476 692,474 713,474 714,476 752,476 753,467 755,465 778,465 779,467 780,476 785,476 787,474 808,474 810,477 831,477 832,478 833,464 836,464 836,506 787,506 765,504 638,504" conf="0.99857"/>
          <TextEquiv>
            <Unicode>botanists.</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l4w6" custom="scriven {v:1; made:scriven; end:1006,488; style:roman; styleConf:1.000;}">
          <Coords points="852,464 902,463 905,465 913,465 915,467 916,477 923,477 925,463 951,462 951,477 1000,476 1000,504 942,504 939,515 936,518 930,521 904,520 899,517 897,505 852,505" conf="0.9983"/>
          <TextEquiv>
            <Unicode>Higher</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l4w7" custom="scriven {v:1; made:scriven; end:1091,488; style:roman; styleConf:1.000;}">
          <Coords points="1013,476 1073,476 1078,480 1079,483 1080,477 1083,477 1083,513 1066,513 1065,519 1035,519 1031,505 1013,505" conf="0.99743"/>
          <TextEquiv>
            <Unicode>up,</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l4w8" custom="scriven {v:1; made:scriven; end:1230,488; style:roman; styleConf:1.000;}">
          <Coords points="1098,477 1128,477 1129,464 1132,462 1155,462 1156,476 1225,476 1225,505 1190,504 1184,506 1163,506 1159,504 1102,505 1101,508 1098,508" conf="0.99837"/>
          <TextEquiv>
            <Unicode>where</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l4w9" custom="scriven {v:1; made:scriven; end:1306,488; style:roman; styleConf:1.000;}">
          <Coords points="1234,474 1243,473 1244,463 1270,462 1272,477 1302,477 1302,506 1234,506" conf="0.99754"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l4w10" custom="scriven {v:1; made:scriven; end:1401,488; style:roman; styleConf:1.000;}">
          <Coords points="1311,475 1330,475 1332,477 1369,477 1370,469 1376,463 1400,462 1400,487 1395,487 1395,505 1311,506" conf="0.99791"/>
          <TextEquiv>
            <Unicode>turf</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <TextEquiv>
          <Unicode>Glaucium flavum by the botanists. Higher up, where the turf</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l5" custom="scriven {v:1; textDoubt:0.006; aligned:0ba3fb7e; state:bulk; digest:add843623958; by:Åsa; at:2026-12-25T11\u003a37\u003a18Z;}">
        <Coords points="131,590 163,591 184,598 221,591 381,590 1127,589 1278,593 1377,589 1386,570 1378,535 1312,534 1291,528 1251,535 1188,526 1162,533 1134,533 1111,525 1084,531 1058,525 1034,532 1004,525 974,535 933,534 910,526 876,535 726,535 705,530 684,534 620,535 592,527 568,534 493,535 464,525 418,531 392,525 365,534 334,534 315,527 282,536 227,535 210,531 163,535 139,527 126,530 123,537"/>
        <Baseline points="133,574 215,574 298,574 381,573 464,573 547,573 630,573 713,573 795,573 878,573 961,573 1044,573 1127,572 1210,573 1293,573 1376,573"/>
        <Word id="r2l5w1" custom="scriven {v:1; made:scriven; end:281,559; style:roman; styleConf:1.000;}">
          <Coords points="175,592 205,591 211,586 212,576 250,577 252,584 274,584 274,549 271,549 271,558 269,549 267,548 223,547 222,540 219,537 198,537 196,538 195,548 151,548 150,534 129,534 129,577 167,578 170,588" conf="0.99787"/>
          <TextEquiv>
            <Unicode>begins,</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l5w2" custom="scriven {v:1; made:scriven; end:361,559; style:roman; styleConf:1.000;}">
          <Coords points="289,546 297,546 298,535 300,534 324,533 326,547 333,547 336,548 355,548 355,577 289,578" conf="0.9976"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l5w3" custom="scriven {v:1; made:scriven; end:479,559; style:roman; styleConf:1.000;}">
          <Coords points="367,546 377,546 378,534 382,533 404,533 405,547 423,547 425,534 443,534 446,532 472,532 475,534 475,576 446,575 367,577" conf="0.99815"/>
          <TextEquiv>
            <Unicode>thrift</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l5w4" custom="scriven {v:1; made:scriven; end:543,559; style:roman; styleConf:0.998;}">
          <Coords points="485,548 509,547 533,547 533,575 515,575 509,577 485,576" conf="0.99532"/>
          <TextEquiv>
            <Unicode>or</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l5w5" custom="scriven {v:1; made:scriven; end:737,559; style:italic; styleConf:1.000;}">
          <Coords points="546,548 549,548 551,561 575,538 580,535 602,535 602,547 690,547 691,539 693,537 715,537 716,538 717,547 733,547 733,576 546,576" conf="0.99849"/>
          <TextEquiv>
            <Unicode>Armeria</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r2l5w6" custom="scriven {v:1; made:scriven; end:876,559; style:roman; styleConf:0.990;}">
          <Coords points="742,547 870,547 870,578 848,578 844,576 742,576" conf="0.99816"/>
          <TextEquiv>
            <Unicode>covers</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l5w7" custom="scriven {v:1; made:scriven; end:955,559; style:roman; styleConf:1.000;}">
          <Coords points="882,545 892,545 893,534 896,533 919,533 920,547 950,547 950,577 926,577 921,575 882,577" conf="0.99775"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l5w8" custom="scriven {v:1; made:scriven; end:1094,559; style:roman; styleConf:1.000;}">
          <Coords points="958,548 986,548 989,534 994,532 1015,532 1017,547 1040,547 1043,534 1047,532 1068,532 1070,547 1084,547 1085,534 1088,534 1088,576 963,576 958,574" conf="0.99821"/>
          <TextEquiv>
            <Unicode>whole</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l5w9" custom="scriven {v:1; made:scriven; end:1210,559; style:roman; styleConf:1.000;}">
          <Coords points="1101,532 1120,532 1122,547 1170,547 1171,534 1198,533 1199,547 1207,547 1207,575 1101,575" conf="0.99826"/>
          <TextEquiv>
            <Unicode>bank</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l5w10" custom="scriven {v:1; made:scriven; end:1267,559; style:roman; styleConf:1.000;}">
          <Coords points="1216,535 1235,535 1238,538 1239,546 1262,547 1262,585 1259,585 1258,576 1236,575 1235,586 1233,587 1216,587" conf="0.99512"/>
          <TextEquiv>
            <Unicode>in</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l5w11" custom="scriven {v:1; made:scriven; end:1381,559; style:roman; styleConf:1.000;}">
          <Coords points="1268,534 1300,534 1304,547 1372,547 1376,550 1380,558 1380,576 1297,576 1294,582 1290,586 1268,586" conf="0.99735"/>
          <TextEquiv>
            <Unicode>June.</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <TextEquiv>
          <Unicode>begins, the thrift or Armeria covers the whole bank in June.</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l6" custom="scriven {v:1; aligned:e1fb62bf; state:bulk; digest:6ac0212cfcf1; by:Åsa; at:2026-12-25T11\u003a37\u003a18Z;}">
        <Coords points="126,655 133,659 682,659 708,668 739,660 1105,660 1136,667 1165,660 1379,660 1389,644 1384,608 1363,597 1338,602 1299,597 1273,605 1035,606 1011,601 993,605 963,606 928,604 901,595 879,599 851,597 827,604 800,596 769,596 755,601 734,600 713,605 685,596 667,596 639,603 581,604 557,595 533,600 509,596 476,605 427,595 404,601 381,596 357,600 340,596 309,604 215,605 196,603 179,596 134,595 125,601 122,618"/>
        <Baseline points="132,642 215,643 298,643 381,643 464,643 547,643 630,642 713,643 797,644 880,643 963,644 1046,644 1129,643 1212,644 1295,643 1379,644"/>
        <Word id="r2l6w1" custom="scriven {v:1; made:scriven; end:224,624; style:roman; styleConf:1.000;}">
          <Coords points="128,602 145,602 147,604 185,602 186,617 216,618 216,647 132,645 130,616 128,616" conf="0.99758"/>
          <TextEquiv>
            <Unicode>The</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l6w2" custom="scriven {v:1; made:scriven; end:364,624; style:roman; styleConf:1.000;}">
          <Coords points="232,616 320,617 322,604 327,602 348,602 350,617 356,617 357,604 360,604 360,646 232,646" conf="0.99844"/>
          <TextEquiv>
            <Unicode>marsh</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l6w3" custom="scriven {v:1; made:scriven; end:523,624; style:roman; styleConf:1.000;}">
          <Coords points="369,602 389,602 391,617 407,617 411,604 414,602 437,602 438,617 441,606 464,606 465,608 466,617 492,617 492,604 498,602 517,602 517,647 369,646" conf="0.99856"/>
          <TextEquiv>
            <Unicode>behind</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l6w4" custom="scriven {v:1; made:scriven; end:602,624; style:roman; styleConf:1.000;}">
          <Coords points="528,615 539,615 540,603 544,602 566,602 567,616 596,616 596,647 528,647" conf="0.99775"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l6w5" custom="scriven {v:1; made:scriven; end:699,626; style:roman; styleConf:1.000;}">
          <Coords points="608,616 644,617 646,606 656,606 659,602 692,603 692,659 689,659 688,647 608,645" conf="0.99597"/>
          <TextEquiv>
            <Unicode>mill</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l6w6" custom="scriven {v:1; made:scriven; end:830,633; style:roman; styleConf:1.000;}">
          <Coords points="703,618 722,618 723,607 725,606 747,607 749,617 755,617 756,603 760,602 783,603 786,602 807,603 809,617 821,617 821,648 730,646 722,661 703,660" conf="0.99653"/>
          <TextEquiv>
            <Unicode>yields</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l6w7" custom="scriven {v:1; made:scriven; end:1046,635; style:italic; styleConf:1.000;}">
          <Coords points="835,608 841,604 874,606 875,616 884,616 885,604 887,603 912,603 913,608 924,608 926,618 999,618 1001,608 1024,608 1026,617 1042,617 1042,648 835,646" conf="0.99844"/>
          <TextEquiv>
            <Unicode>Salicornia</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r2l6w8" custom="scriven {v:1; made:scriven; end:1247,635; style:italic; styleConf:1.000;}">
          <Coords points="1050,618 1133,618 1135,613 1157,613 1159,618 1234,617 1237,619 1237,653 1215,653 1214,647 1152,647 1149,661 1121,661 1119,647 1050,647" conf="0.99871"/>
          <TextEquiv>
            <Unicode>europaea,</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r2l6w9" custom="scriven {v:1; made:scriven; end:1384,635; style:roman; styleConf:1.000;}">
          <Coords points="1253,619 1285,619 1286,605 1288,604 1313,604 1314,618 1315,607 1339,607 1340,619 1343,617 1346,606 1349,604 1373,604 1374,619 1383,619 1383,647 1253,646" conf="0.9983"/>
          <TextEquiv>
            <Unicode>which</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <TextEquiv>
          <Unicode>The marsh behind the mill yields Salicornia europaea, which</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l7" custom="scriven {v:1; textDoubt:0.018; aligned:10bd5176; state:bulk; digest:03d5c05192fb; by:Åsa; at:2026-12-25T11\u003a37\u003a18Z;}">
        <Coords points="128,728 158,729 177,737 212,729 381,729 579,732 1052,730 1110,730 1135,737 1167,731 1222,730 1231,708 1222,676 1163,675 1136,666 1105,675 1007,675 987,671 965,675 906,675 869,668 826,674 803,666 773,673 741,666 713,675 696,673 681,666 647,675 465,675 436,673 417,666 392,673 363,673 318,665 288,670 270,665 241,665 186,674 127,670 121,679 121,716"/>
        <Baseline points="130,712 213,712 297,712 381,712 465,713 549,713 633,713 716,713 800,713 884,713 968,714 1052,713 1136,714 1220,714"/>
        <Word id="r2l7w1" custom="scriven {v:1; made:scriven; end:166,705; style:roman; styleConf:1.000;}">
          <Coords points="127,676 146,676 148,686 161,686 161,729 158,729 157,716 127,715" conf="0.99293"/>
          <TextEquiv>
            <Unicode>is</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l7w2" custom="scriven {v:1; made:scriven; end:328,705; style:roman; styleConf:1.000;}">
          <Coords points="173,685 194,686 196,676 219,676 221,686 225,686 227,673 278,672 278,686 298,686 299,673 323,672 323,716 201,715 197,716 195,730 173,730" conf="0.99799"/>
          <TextEquiv>
            <Unicode>pickled</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l7w3" custom="scriven {v:1; made:scriven; end:384,705; style:roman; styleConf:1.000;}">
          <Coords points="333,676 352,676 354,686 377,687 377,715 333,716" conf="0.99547"/>
          <TextEquiv>
            <Unicode>in</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l7w4" custom="scriven {v:1; made:scriven; end:464,705; style:roman; styleConf:1.000;}">
          <Coords points="390,684 398,684 400,674 404,672 426,672 428,687 458,687 458,716 390,716" conf="0.99707"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l7w5" custom="scriven {v:1; made:scriven; end:599,705; style:roman; styleConf:1.000;}">
          <Coords points="470,685 516,687 517,689 579,687 584,693 585,704 591,704 591,724 570,724 565,717 470,717" conf="0.99802"/>
          <TextEquiv>
            <Unicode>town,</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l7w6" custom="scriven {v:1; made:scriven; end:689,705; style:roman; styleConf:1.000;}">
          <Coords points="606,689 628,687 663,687 665,674 687,673 687,717 655,717 639,716 638,717 610,717 609,719 606,719" conf="0.99774"/>
          <TextEquiv>
            <Unicode>and</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l7w7" custom="scriven {v:1; made:scriven; end:727,705; style:roman; styleConf:0.999;}">
          <Coords points="688,677 705,677 709,687 719,687 720,675 723,675 723,717 693,717 688,715" conf="0.99096"/>
          <TextEquiv>
            <Unicode>a</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l7w8" custom="scriven {v:1; made:scriven; end:837,705; style:roman; styleConf:1.000;}">
          <Coords points="733,673 754,673 755,677 766,677 768,685 783,685 785,675 788,673 811,672 813,673 814,688 830,688 830,716 733,716" conf="0.99749"/>
          <TextEquiv>
            <Unicode>little</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r2l7w9" custom="scriven {v:1; made:scriven; end:1067,698; style:italic; styleConf:1.000;}">
          <Coords points="841,690 845,688 846,674 875,674 879,674 880,677 900,676 902,678 902,687 976,687 977,680 980,678 1001,677 1002,678 1004,688 1062,688 1062,717 970,718 955,717 908,718 907,717 841,717" conf="0.99854"/>
          <TextEquiv>
            <Unicode>Limonium</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r2l7w10" custom="scriven {v:1; made:scriven; end:1226,698; style:italic; styleConf:1.000;}">
          <Coords points="1073,688 1118,689 1121,675 1147,674 1147,689 1187,688 1189,689 1224,690 1224,718 1162,718 1160,729 1155,732 1124,732 1118,727 1117,717 1073,717" conf="0.99753"/>
          <TextEquiv>
            <Unicode>vulgare.</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <TextEquiv>
          <Unicode>is pickled in the town, and a little Limonium vulgare.</Unicode>
        </TextEquiv>
      </TextLine>
    </TextRegion>
    <TextRegion id="r3" type="paragraph">
      <Coords points="114,772 1407,772 1407,1068 114,1068"/>
      <TextLine id="r3l1" custom="scriven {v:1; aligned:1731f96e; state:bulk; digest:54977e575dbf; by:Åsa; at:2026-12-25T11\u003a37\u003a18Z;}">
        <Coords points="121,827 129,841 246,843 272,849 297,843 383,842 958,843 987,851 1017,843 1390,844 1396,841 1401,826 1397,788 1388,780 1354,789 1194,789 1165,780 1132,788 924,788 901,780 871,788 833,783 803,789 550,787 523,778 490,787 463,778 434,785 388,778 371,785 355,787 331,778 300,787 181,787 150,778 127,788"/>
        <Baseline points="131,825 215,826 299,826 383,825 467,825 551,826 635,826 719,826 803,827 887,827 971,826 1055,826 1139,827 1223,827 1307,827 1391,827"/>
        <Word id="r3l1w1" custom="scriven {v:1; made:scriven; end:296,811; style:roman; styleConf:1.000;}">
          <Coords points="128,812 137,792 141,787 163,787 167,799 254,799 290,800 290,842 286,844 263,844 255,840 251,828 210,830 207,828 128,828" conf="0.99797"/>
          <TextEquiv>
            <Unicode>Among</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l1w2" custom="scriven {v:1; made:scriven; end:375,811; style:roman; styleConf:1.000;}">
          <Coords points="302,798 312,798 313,787 315,786 340,785 341,800 368,800 369,787 372,787 372,830 346,830 344,828 302,829" conf="0.99785"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l1w3" custom="scriven {v:1; made:scriven; end:490,811; style:roman; styleConf:1.000;}">
          <Coords points="380,785 400,785 402,800 402,791 404,788 427,788 429,791 429,800 444,800 446,786 472,785 474,800 485,800 485,828 380,828" conf="0.99821"/>
          <TextEquiv>
            <Unicode>birds</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l1w4" custom="scriven {v:1; made:scriven; end:568,811; style:roman; styleConf:1.000;}">
          <Coords points="495,798 504,798 507,786 531,785 533,800 565,800 565,829 495,829" conf="0.99774"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l1w5" custom="scriven {v:1; made:scriven; end:820,813; style:roman; styleConf:1.000;}">
          <Coords points="572,801 618,799 658,801 660,799 747,800 749,801 789,800 794,799 795,794 814,794 814,831 754,829 644,828 620,830 572,829" conf="0.9986"/>
          <TextEquiv>
            <Unicode>commonest</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l1w6" custom="scriven {v:1; made:scriven; end:869,813; style:roman; styleConf:1.000;}">
          <Coords points="829,790 848,790 851,801 863,801 863,831 839,831 829,829" conf="0.994"/>
          <TextEquiv>
            <Unicode>is</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l1w7" custom="scriven {v:1; made:scriven; end:948,813; style:roman; styleConf:1.000;}">
          <Coords points="874,799 883,799 884,788 887,787 911,787 912,801 941,801 941,830 874,831" conf="0.99773"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l1w8" custom="scriven {v:1; made:scriven; end:1244,813; style:roman; styleConf:1.000;}">
          <Coords points="956,802 1001,802 1005,800 1018,800 1020,799 1042,799 1043,800 1066,801 1139,799 1141,801 1145,801 1148,788 1152,787 1175,787 1176,801 1231,801 1236,803 1236,838 1214,838 1213,829 1065,829 1006,831 1000,844 975,844 973,830 956,829" conf="0.9989"/>
          <TextEquiv>
            <Unicode>oystercatcher,</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l1w9" custom="scriven {v:1; made:scriven; end:1396,813; style:roman; styleConf:1.000;}">
          <Coords points="1252,801 1369,801 1371,788 1374,787 1394,787 1394,831 1252,831" conf="0.99842"/>
          <TextEquiv>
            <Unicode>named</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <TextEquiv>
          <Unicode>Among the birds the commonest is the oystercatcher, named</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r3l2" custom="scriven {v:1; aligned:e7bfa5b0; state:bulk; digest:1e9cbdc3367a; by:Åsa; at:2026-12-25T11\u003a37\u003a18Z;}">
        <Coords points="129,913 281,913 307,921 340,913 463,913 498,913 530,919 558,913 1093,913 1121,920 1158,913 1382,912 1386,909 1391,890 1390,872 1386,860 1380,858 1038,858 1017,853 997,857 922,858 897,851 856,851 836,857 794,858 765,849 737,857 663,858 636,849 607,857 532,858 499,848 468,858 202,859 166,851 136,853 126,861 120,895"/>
        <Baseline points="130,897 213,897 296,896 380,897 463,896 547,896 630,896 713,896 797,896 880,896 964,896 1047,896 1130,896 1214,896 1297,896 1381,896"/>
        <Word id="r3l2w1" custom="scriven {v:1; made:scriven; end:387,882; style:italic; styleConf:1.000;}">
          <Coords points="126,880 129,872 131,858 186,857 187,870 260,871 276,870 280,867 301,867 303,871 312,871 314,866 337,866 338,870 382,870 382,899 331,900 328,914 299,914 298,900 126,900" conf="0.99865"/>
          <TextEquiv>
            <Unicode>Haematopus</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r3l2w2" custom="scriven {v:1; made:scriven; end:603,882; style:italic; styleConf:1.000;}">
          <Coords points="393,871 428,871 432,867 454,867 455,870 484,870 487,856 512,855 513,870 591,870 593,873 598,873 598,903 593,907 570,907 569,900 548,900 547,909 544,913 509,914 504,909 503,900 393,900" conf="0.99847"/>
          <TextEquiv>
            <Unicode>ostralegus;</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r3l2w3" custom="scriven {v:1; made:scriven; end:683,882; style:roman; styleConf:1.000;}">
          <Coords points="609,868 618,868 619,857 620,856 645,855 646,870 678,870 678,900 609,900" conf="0.99694"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l2w4" custom="scriven {v:1; made:scriven; end:842,882; style:roman; styleConf:1.000;}">
          <Coords points="689,871 745,870 748,857 751,856 775,856 776,871 835,872 835,907 813,906 812,900 802,899 689,900" conf="0.99849"/>
          <TextEquiv>
            <Unicode>curlew,</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l2w5" custom="scriven {v:1; made:scriven; end:1066,890; style:italic; styleConf:1.000;}">
          <Coords points="845,857 907,858 908,871 1004,870 1004,860 1006,859 1028,860 1031,870 1062,871 1062,899 1004,900 946,899 945,900 849,899 848,902 845,902" conf="0.99778"/>
          <TextEquiv>
            <Unicode>Numenius</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r3l2w6" custom="scriven {v:1; made:scriven; end:1247,890; style:italic; styleConf:1.000;}">
          <Coords points="1071,872 1074,872 1075,873 1081,870 1128,869 1170,871 1177,869 1189,869 1192,865 1213,865 1215,869 1237,869 1239,877 1240,877 1240,906 1218,906 1217,900 1143,900 1142,913 1111,914 1110,900 1071,899" conf="0.99868"/>
          <TextEquiv>
            <Unicode>arquata,</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r3l2w7" custom="scriven {v:1; made:scriven; end:1386,890; style:roman; styleConf:1.000;}">
          <Coords points="1255,871 1301,869 1385,869 1385,900 1305,898 1302,900 1255,900" conf="0.99792"/>
          <TextEquiv>
            <Unicode>comes</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <TextEquiv>
          <Unicode>Haematopus ostralegus; the curlew, Numenius arquata, comes</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r3l3" custom="scriven {v:1; aligned:0af970e7; state:bulk; digest:1208b9cb5891; by:Åsa; at:2026-12-25T11\u003a37\u003a18Z;}">
        <Coords points="124,981 130,985 642,984 670,991 699,984 1219,983 1247,990 1298,982 1305,962 1299,930 1272,919 1241,928 1209,923 1176,927 1148,919 1135,926 1116,928 1087,918 1040,919 1011,929 961,928 943,924 923,928 888,927 865,919 840,924 818,919 779,929 622,929 595,920 565,928 464,929 434,919 400,928 368,929 330,919 304,928 284,928 264,921 231,929 204,921 128,931 120,943"/>
        <Baseline points="129,969 212,968 295,967 378,967 462,967 545,967 628,967 712,967 795,967 878,966 961,967 1045,967 1128,966 1211,966 1295,966"/>
        <Word id="r3l3w1" custom="scriven {v:1; made:scriven; end:230,953; style:roman; styleConf:1.000;}">
          <Coords points="126,943 158,943 159,932 183,932 184,936 186,929 189,928 213,928 214,942 223,942 223,971 130,972 126,964" conf="0.9981"/>
          <TextEquiv>
            <Unicode>with</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l3w2" custom="scriven {v:1; made:scriven; end:308,953; style:roman; styleConf:1.000;}">
          <Coords points="236,940 245,940 246,929 251,927 272,927 274,942 304,941 304,971 236,972" conf="0.99772"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l3w3" custom="scriven {v:1; made:scriven; end:403,953; style:roman; styleConf:1.000;}">
          <Coords points="314,930 319,927 349,927 350,929 351,941 372,941 375,939 396,939 398,942 398,971 355,971 350,969 314,971" conf="0.99761"/>
          <TextEquiv>
            <Unicode>first</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l3w4" custom="scriven {v:1; made:scriven; end:515,953; style:roman; styleConf:1.000;}">
          <Coords points="411,929 417,926 443,926 445,927 446,941 485,941 487,939 511,940 511,971 448,971 444,969 435,969 428,971 411,971" conf="0.99772"/>
          <TextEquiv>
            <Unicode>frost</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l3w5" custom="scriven {v:1; made:scriven; end:607,953; style:roman; styleConf:1.000;}">
          <Coords points="520,942 576,941 577,928 581,927 600,927 600,971 564,969 551,971 520,971" conf="0.99769"/>
          <TextEquiv>
            <Unicode>and</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l3w6" custom="scriven {v:1; made:scriven; end:716,953; style:roman; styleConf:0.999;}">
          <Coords points="611,941 625,941 627,940 649,940 650,941 671,942 710,941 710,970 691,970 686,982 683,985 658,984 656,971 611,971" conf="0.99769"/>
          <TextEquiv>
            <Unicode>stays</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l3w7" custom="scriven {v:1; made:scriven; end:831,953; style:roman; styleConf:1.000;}">
          <Coords points="722,941 773,941 775,939 788,939 789,930 800,930 801,927 805,926 824,926 824,969 722,970" conf="0.99782"/>
          <TextEquiv>
            <Unicode>until</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l3w8" custom="scriven {v:1; made:scriven; end:910,953; style:roman; styleConf:1.000;}">
          <Coords points="838,939 847,939 848,928 849,927 874,926 875,941 906,941 906,971 863,969 861,971 838,971" conf="0.99736"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l3w9" custom="scriven {v:1; made:scriven; end:1018,953; style:roman; styleConf:1.000;}">
          <Coords points="916,941 926,941 927,931 928,930 951,930 953,932 954,942 988,941 1011,941 1011,970 916,970" conf="0.99712"/>
          <TextEquiv>
            <Unicode>river</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l3w10" custom="scriven {v:1; made:scriven; end:1126,953; style:roman; styleConf:1.000;}">
          <Coords points="1025,929 1033,926 1095,926 1096,941 1113,941 1119,954 1119,969 1037,971 1035,969 1025,969" conf="0.99788"/>
          <TextEquiv>
            <Unicode>falls.</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l3w11" custom="scriven {v:1; made:scriven; end:1175,953; style:italic; styleConf:0.874;}">
          <Coords points="1130,953 1139,931 1142,927 1164,927 1172,950 1172,969 1130,969" conf="0.99614"/>
          <TextEquiv>
            <Unicode>A</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r3l3w12" custom="scriven {v:1; made:scriven; end:1300,953; style:roman; styleConf:1.000;}">
          <Coords points="1181,940 1193,940 1194,929 1219,929 1219,940 1252,940 1257,927 1282,926 1284,941 1300,941 1300,969 1277,969 1272,978 1264,984 1236,984 1232,981 1227,968 1181,970" conf="0.99833"/>
          <TextEquiv>
            <Unicode>single</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <TextEquiv>
          <Unicode>with the first frost and stays until the river falls. A single</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r3l4" custom="scriven {v:1; aligned:a4aed535; state:bulk; digest:53008f4bf19f; by:Åsa; at:2026-12-25T11\u003a37\u003a18Z;}">
        <Coords points="130,1051 150,1061 186,1053 953,1053 1065,1054 1090,1062 1119,1054 1227,1057 1282,1054 1291,1038 1286,1003 1282,1000 1057,998 1030,990 997,998 952,994 933,998 723,999 687,989 655,998 565,998 535,989 511,998 491,997 471,989 445,997 424,998 391,988 341,995 316,989 278,993 260,989 234,997 132,998 124,1013 124,1040"/>
        <Baseline points="133,1036 215,1036 297,1036 379,1036 461,1036 543,1037 625,1036 707,1037 789,1038 871,1036 953,1036 1035,1037 1117,1037 1199,1038 1281,1038"/>
        <Word id="r3l4w1" custom="scriven {v:1; made:scriven; end:342,1029; style:roman; styleConf:1.000;}">
          <Coords points="128,1010 244,1010 246,997 249,996 272,996 275,1010 276,1000 286,1000 287,997 290,996 326,996 328,1027 333,1027 333,1047 312,1047 308,1039 170,1040 169,1054 139,1054 136,1041 128,1040" conf="0.99849"/>
          <TextEquiv>
            <Unicode>spoonbill,</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l4w2" custom="scriven {v:1; made:scriven; end:518,1029; style:italic; styleConf:1.000;}">
          <Coords points="346,1022 349,998 379,997 382,995 403,995 405,1010 414,1010 417,1007 438,1007 440,1011 452,1010 455,997 481,996 482,1011 514,1011 514,1041 346,1040" conf="0.99846"/>
          <TextEquiv>
            <Unicode>Platalea</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r3l4w3" custom="scriven {v:1; made:scriven; end:747,1028; style:italic; styleConf:1.000;}">
          <Coords points="522,998 525,996 549,996 550,1011 586,1012 670,1011 672,997 698,996 700,1001 711,1001 713,1011 735,1010 736,1013 738,1013 738,1046 715,1046 714,1041 522,1040" conf="0.99865"/>
          <TextEquiv>
            <Unicode>leucorodia,</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r3l4w4" custom="scriven {v:1; made:scriven; end:839,1023; style:roman; styleConf:0.541;}">
          <Coords points="752,1013 830,1011 830,1041 807,1042 785,1041 756,1041 754,1038 752,1038" conf="0.99776"/>
          <TextEquiv>
            <Unicode>was</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l4w5" custom="scriven {v:1; made:scriven; end:940,1018; style:roman; styleConf:1.000;}">
          <Coords points="845,1012 869,1011 872,1012 909,1011 911,1010 935,1010 935,1039 845,1042" conf="0.99764"/>
          <TextEquiv>
            <Unicode>seen</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l4w6" custom="scriven {v:1; made:scriven; end:997,1018; style:roman; styleConf:1.000;}">
          <Coords points="947,1000 966,1000 968,1010 991,1011 991,1040 947,1039" conf="0.99437"/>
          <TextEquiv>
            <Unicode>in</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l4w7" custom="scriven {v:1; made:scriven; end:1077,1018; style:roman; styleConf:1.000;}">
          <Coords points="1039,996 1017,996 1013,999 1012,1009 1003,1009 1003,1040 1070,1040 1070,998 1067,998 1066,1011 1039,1012" conf="0.99766"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l4w8" custom="scriven {v:1; made:scriven; end:1176,1018; style:roman; styleConf:0.985;}">
          <Coords points="1110,1040 1171,1040 1171,1012 1098,1012 1097,998 1080,998 1080,1054 1102,1054" conf="0.99062"/>
          <TextEquiv>
            <Unicode>year</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <Word id="r3l4w9" custom="scriven {v:1; made:scriven; end:1286,1018; style:roman; styleConf:0.725;}">
          <Coords points="1182,1012 1273,1012 1279,1016 1285,1028 1285,1041 1276,1041 1271,1046 1263,1051 1218,1051 1217,1046 1214,1050 1192,1050 1192,1040 1182,1040" conf="0.99459"/>
          <TextEquiv>
            <Unicode>1779.</Unicode>
          </TextEquiv>
          <TextStyle italic="false"/>
        </Word>
        <TextEquiv>
          <Unicode>spoonbill, Platalea leucorodia, was seen in the year 1779.</Unicode>
        </TextEquiv>
      </TextLine>
    </TextRegion>
  </Page>
</PcGts>
