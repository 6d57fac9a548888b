<?xml version='1.0' encoding='UTF-8'?>
<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15">
  <Metadata>
    <Creator>Scriven's sample generator</Creator>
    <Created>2026-01-01T00:00:00</Created>
    <LastChange>2026-12-25T11:36:09Z</LastChange>
    <Comments>Generated from fonts. This is no real document.</Comments>
  </Metadata>
  <Page imageFilename="1-letter.jpg" imageWidth="1800" imageHeight="1451" custom="scriven {v:1; by:Åsa;}">
    <ReadingOrder>
      <OrderedGroup id="order">
        <RegionRefIndexed index="0" regionRef="r1"/>
        <RegionRefIndexed index="1" regionRef="r2"/>
        <RegionRefIndexed index="2" regionRef="r3"/>
      </OrderedGroup>
    </ReadingOrder>
    <TextRegion id="r1" type="paragraph">
      <Coords points="120,129 1090,129 1090,232 120,232"/>
      <TextLine id="r1l1" custom="scriven {v:1; aligned:9d7eba20; state:accepted; digest:ae28341bb2a3; by:Åsa; at:2026-12-25T11\u003a34\u003a44Z;}">
        <Coords points="357,214 387,226 413,225 440,214 476,214 717,215 745,225 774,216 903,221 1073,219 1080,214 1080,176 1084,154 1075,146 1051,151 1033,148 1003,151 975,148 952,155 919,148 896,163 873,165 855,159 836,140 829,139 780,143 761,157 747,161 727,157 709,146 684,150 658,141 617,150 587,143 531,160 477,158 453,144 410,144 387,141 376,143 358,155 342,158 284,156 256,142 221,151 206,147 193,137 166,135 152,137 132,155 126,197 130,204"/>
        <Baseline points="136,190 221,194 306,196 391,198 477,197 562,199 647,198 732,199 818,201 903,205 988,203 1074,202"/>
        <Word id="r1l1w1" custom="scriven {v:1; made:scriven; end:342,185;}">
          <Coords points="150,142 137,163 139,163 128,182 126,197 128,200 172,201 174,199 198,199 212,201 299,200 300,202 329,202 353,163 349,163 338,179 334,173 334,168 309,168 304,175 292,175 289,171 261,171 269,156 270,149 244,149 225,167 195,168 192,165 202,144 183,144 181,141" conf="0.99606"/>
          <TextEquiv>
            <Unicode>Harbour</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r1l1w2" custom="scriven {v:1; made:scriven; end:524,187;}">
          <Coords points="407,150 408,147 405,146 378,146 372,149 339,201 345,206 373,206 369,216 371,219 421,219 425,216 435,202 481,204 481,206 500,206 521,173 517,173 510,183 508,183 512,173 511,170 484,170 480,172 470,171 474,162 460,161 464,152 463,150 462,149 415,148 412,150" conf="0.99773"/>
          <TextEquiv>
            <Unicode>Office,</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r1l1w3" custom="scriven {v:1; made:scriven; end:620,187;}">
          <Coords points="556,156 571,156 578,149 604,149 604,154 592,176 598,173 625,173 639,151 643,151 610,204 605,206 578,206 526,203" conf="0.9965"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r1l1w4" custom="scriven {v:1; made:scriven; end:718,187;}">
          <Coords points="681,156 677,150 671,147 642,147 611,196 614,196 623,183 612,204 614,208 645,208 652,204 708,203 720,183 718,183 718,176 713,175 723,157 723,155 720,153 719,152 696,152 691,156" conf="0.99519"/>
          <TextEquiv>
            <Unicode>9th</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r1l1w5" custom="scriven {v:1; made:scriven; end:777,187;}">
          <Coords points="786,170 786,166 795,149 774,149 768,153 749,174 734,174 728,179 706,215 717,215 720,216 760,216 789,170" conf="0.97848"/>
          <TextEquiv>
            <Unicode>of</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r1l1w6" custom="scriven {v:1; made:scriven; end:944,185;}">
          <Coords points="821,145 817,148 795,148 766,194 773,188 762,208 782,208 787,202 792,202 794,209 846,207 859,208 864,213 923,209 949,166 946,167 933,185 932,181 928,180 941,157 939,153 915,153 904,163 892,176 878,176 878,170 836,171 846,150 841,145" conf="0.98501"/>
          <TextEquiv>
            <Unicode>March</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r1l1w7" custom="scriven {v:1; made:scriven; end:1074,183;}">
          <Coords points="1049,155 992,156 992,154 968,155 964,157 930,212 958,213 1021,212 1029,209 1033,213 1054,213 1081,170 1084,154 1083,153 1063,153 1053,161" conf="0.99687"/>
          <TextEquiv>
            <Unicode>1784</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>Harbour Office, the 9th of March 1784</Unicode>
        </TextEquiv>
      </TextLine>
    </TextRegion>
    <TextRegion id="r2" type="paragraph">
      <Coords points="106,276 1506,276 1506,1188 106,1188"/>
      <TextLine id="r2l1" custom="scriven {v:1; textDoubt:1.000; unmatched:1325,326/1326,321/1325,315/1293,314/1290,316/1272,316/1278,305/1277,302/1251,302/1249,303/1238,317/1225,317/1221,319/1217,316/1218,312/1192,312/1189,314/1170,314/1162,319/1158,319/1156,315/1129,315/1121,319/1105,345/1277,346/1269,361/1269,364/1300,365; aligned:1654384e; state:flagged; by:Åsa; at:2026-12-25T11\u003a34\u003a50Z; note:torn\u003b\u0020\u007bsee\u007d\u0020verso;}">
        <Coords points="135,360 262,363 297,375 328,362 480,359 833,360 870,372 901,360 1162,356 1254,359 1287,370 1317,358 1421,358 1430,330 1420,289 1412,283 1379,297 1344,293 1317,303 1283,302 1261,295 1235,303 1115,301 1081,285 1045,292 1015,282 980,297 953,303 892,304 878,299 861,285 839,294 824,296 796,284 767,285 727,304 595,304 580,300 565,286 555,284 531,299 517,304 292,307 273,302 249,286 221,297 194,291 148,292 138,298 133,309 128,351"/>
        <Baseline points="137,344 222,347 308,345 393,345 479,342 564,343 650,342 735,343 821,343 906,343 992,341 1077,339 1163,340 1248,342 1334,341 1420,342"/>
        <Word id="r2l1w1" custom="scriven {v:1; made:scriven; end:216,339; pin:216,339;}">
          <Coords points="209,353 238,307 236,307 228,319 198,319 195,321 207,300 207,297 147,297 140,309 143,309 130,331 128,351 129,352 164,351 180,353" conf="0.97698"/>
          <TextEquiv>
            <Unicode>The</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l1w2" custom="scriven {v:1; made:scriven; end:358,338; by:Åsa; pin:358,338; checked:59b70a85;}">
          <Coords points="207,354 258,355 264,352 285,353 277,367 278,368 281,370 282,370 304,370 309,368 314,364 323,352 344,351 348,349 365,323 363,318 303,320 304,315 278,315 275,318 256,319 265,301 266,297 263,295 259,293 244,292 216,337" conf="1"/>
          <TextEquiv>
            <Unicode>barge</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l1w3" custom="scriven {v:1; made:scriven; end:498,333;}">
          <Coords points="375,321 428,318 431,321 460,319 461,322 470,318 501,317 483,347 475,349 405,350 385,353 354,354" conf="0.99774"/>
          <TextEquiv>
            <Unicode>came</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l1w4" custom="scriven {v:1; made:scriven; end:651,333;}">
          <Coords points="541,295 525,317 517,317 497,349 593,347 596,345 638,344 651,324 649,324 647,316 620,316 620,313 593,313 588,318 581,318 577,314 559,314 571,292 569,290 546,290" conf="0.99691"/>
          <TextEquiv>
            <Unicode>down</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l1w5" custom="scriven {v:1; made:scriven; end:735,335;}">
          <Coords points="672,313 699,314 701,318 725,319 729,323 727,329 749,296 752,296 720,346 680,347 677,349 673,348 668,353 647,353" conf="0.99694"/>
          <TextEquiv>
            <Unicode>on</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l1w6" custom="scriven {v:1; made:scriven; end:903,337;}">
          <Coords points="730,338 733,338 743,325 745,325 733,345 731,351 733,353 757,354 766,343 768,348 829,349 831,351 858,350 851,363 852,366 881,366 887,361 895,350 914,319 898,321 896,319 882,319 879,317 863,317 874,299 874,296 872,294 870,292 848,292 837,305 810,304 808,304 802,312 809,290 773,290 759,291" conf="0.99113"/>
          <TextEquiv>
            <Unicode>Friday</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l1w7" custom="scriven {v:1; made:scriven; end:1021,333;}">
          <Coords points="915,319 953,317 960,308 963,306 974,306 982,298 996,298 1006,288 1032,289 1031,294 1017,318 1023,318 1024,320 1027,316 1031,316 1013,344 1001,345 998,347 954,349 952,347 942,347 937,350 911,350 910,348 897,349" conf="0.99357"/>
          <TextEquiv>
            <Unicode>with</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l1w8" custom="scriven {v:1; made:scriven; end:1112,331;}">
          <Coords points="1046,298 1016,347 1104,345 1123,314 1093,314 1087,317 1098,296 1097,293 1093,291 1092,290 1072,291 1063,298" conf="0.99385"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l1w9" custom="scriven {v:1; made:scriven; end:1427,333;}">
          <Coords points="1384,310 1384,304 1365,304 1366,299 1339,299 1310,345 1311,347 1342,347 1345,345 1416,349 1429,328 1427,316 1426,313 1413,313 1422,298 1420,289 1400,289 1395,294" conf="0.99128"/>
          <TextEquiv>
            <Unicode>tide,</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>The barge came down on Friday with the tide,</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l2" custom="scriven {v:1; textDoubt:0.057; aligned:c2b11a16; corrections:2; by:Åsa; at:2026-12-25T11\u003a35\u003a05Z;}">
        <Coords points="112,437 119,446 290,449 319,460 357,449 456,449 487,460 513,450 556,451 583,459 604,449 627,448 776,452 806,463 836,462 870,452 1048,448 1168,448 1198,459 1226,449 1386,446 1394,426 1385,379 1376,373 1348,387 1324,394 1273,393 1248,377 1236,375 1215,389 1201,393 1183,391 1156,377 1124,392 936,395 921,392 902,380 844,380 825,390 811,393 775,379 755,391 736,395 684,393 652,376 619,389 592,383 558,388 527,376 493,394 435,393 384,373 346,393 291,394 272,389 257,375 228,372 191,392 120,392 112,420"/>
        <Baseline points="121,430 205,432 289,432 373,432 457,432 542,434 626,431 710,433 794,436 878,435 963,433 1047,431 1131,431 1215,432 1299,433 1384,430"/>
        <Word id="r2l2w1" custom="scriven {v:1; made:scriven; end:217,423; pin:217,423;}">
          <Coords points="187,408 162,408 160,405 128,406 112,433 112,436 149,436 154,434 156,436 167,436 169,438 209,437 231,403 229,403 243,378 217,378 215,379 211,383 196,405" conf="0.99546"/>
          <TextEquiv>
            <Unicode>and</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l2w2" custom="scriven {v:1; made:scriven; end:414,425;}">
          <Coords points="205,441 207,442 236,442 245,437 309,438 303,451 305,455 306,455 332,455 339,450 346,440 350,438 367,437 370,440 398,441 419,408 413,408 422,393 422,389 396,388 398,379 373,379 367,382 348,409 330,409 325,411 322,409 310,409 308,405 274,406 276,401 257,401 265,386 266,383 264,381 262,380 242,380 216,421" conf="0.99689"/>
          <TextEquiv>
            <Unicode>brought</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l2w3" custom="scriven {v:1; made:scriven; end:467,425; pin:467,425;}">
          <Coords points="431,411 457,412 464,404 479,404 458,438 413,439" conf="0.9886"/>
          <TextEquiv>
            <Unicode>us</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l2w4" custom="scriven {v:1; made:scriven; end:615,425;}">
          <Coords points="505,395 488,419 488,411 475,411 457,439 471,439 472,443 470,449 470,453 497,453 503,449 513,438 570,437 563,450 564,452 594,452 605,444 636,395 632,395 623,408 597,407 607,389 580,389 574,394 566,404 545,404 542,407 535,407 546,389 546,383 543,382 520,382 515,385" conf="0.99402"/>
          <TextEquiv>
            <Unicode>forty</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l2w5" custom="scriven {v:1; made:scriven; end:789,425;}">
          <Coords points="663,438 666,436 671,439 708,438 712,441 781,439 794,418 792,418 792,405 783,405 792,388 792,386 790,385 765,385 758,391 745,407 727,408 728,405 680,404 677,406 658,407 667,390 668,384 664,382 663,382 643,382 607,439" conf="0.98952"/>
          <TextEquiv>
            <Unicode>barrels</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l2w6" custom="scriven {v:1; made:scriven; end:840,425;}">
          <Coords points="799,408 813,408 836,386 864,386 865,388 836,434 822,453 817,456 791,456 789,452 779,451 784,441 779,441" conf="0.98246"/>
          <TextEquiv>
            <Unicode>of</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l2w7" custom="scriven {v:1; made:scriven; end:982,425;}">
          <Coords points="821,456 849,456 856,450 863,440 887,439 887,444 912,444 916,440 938,439 938,442 956,442 974,413 970,413 966,418 964,418 965,413 961,408 961,404 935,404 929,412 919,411 918,409 902,409 914,387 910,385 869,386 864,388" conf="0.9939"/>
          <TextEquiv>
            <Unicode>flour,</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l2w8" custom="scriven {v:1; made:scriven; end:1040,424;}">
          <Coords points="1009,405 1037,403 1041,406 1039,414 1042,414 1028,437 993,438 991,440 987,440" conf="0.99337"/>
          <TextEquiv>
            <Unicode>a</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l2w9" custom="scriven {v:1; made:scriven; end:1170,423;}">
          <Coords points="1057,406 1038,437 1130,435 1133,437 1156,437 1168,417 1169,407 1163,406 1173,389 1173,386 1171,385 1168,383 1147,383 1129,402" conf="0.99742"/>
          <TextEquiv>
            <Unicode>cask</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l2w10" custom="scriven {v:1; made:scriven; end:1238,424;}">
          <Coords points="1168,437 1183,437 1180,447 1181,452 1209,453 1213,449 1223,435 1225,435 1257,384 1256,382 1255,382 1254,381 1230,380 1225,383 1203,406 1186,407" conf="0.99406"/>
          <TextEquiv>
            <Unicode>of</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l2w11" custom="scriven {v:1; made:scriven; end:1392,425;}">
          <Coords points="1336,395 1328,406 1322,411 1321,407 1293,406 1286,410 1256,411 1239,437 1297,440 1300,438 1363,437 1365,439 1382,439 1393,422 1392,417 1392,415 1391,415 1391,410 1391,408 1389,401 1382,401 1387,391 1385,379 1364,379 1361,381 1351,393 1340,393" conf="0.99613"/>
          <TextEquiv>
            <Unicode>nails,</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>and brought us forty barrels of flour, a cask of nails,</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l3" custom="scriven {v:1; textDoubt:0.007; aligned:6b9d2392; joins:238,507; corrections:1; by:Åsa; at:2026-12-25T11\u003a35\u003a09Z;}">
        <Coords points="137,535 302,530 484,536 519,548 537,545 558,549 590,538 737,539 766,549 795,539 970,541 1055,547 1194,547 1226,558 1253,546 1308,544 1333,544 1354,556 1367,557 1395,543 1401,520 1393,490 1308,488 1288,481 1255,490 1081,493 1063,488 1045,473 1020,470 1007,472 981,486 911,486 893,481 875,468 846,474 819,469 790,478 775,475 755,464 720,474 689,465 638,478 598,461 562,481 516,482 498,477 483,462 473,460 448,475 430,479 338,476 301,456 273,464 244,456 212,476 132,481 126,517 128,527"/>
        <Baseline points="136,519 219,515 303,513 387,516 470,519 554,521 638,521 721,522 805,523 889,524 972,525 1056,531 1140,531 1223,530 1307,527 1391,528"/>
        <Word id="r2l3w1" custom="scriven {v:1; made:scriven; end:263,507; why:hardly\u0020a\u0020gap\u0020beside\u0020it;}">
          <Coords points="151,526 155,524 166,524 169,522 178,521 214,522 230,521 235,519 254,520 260,512 263,511 273,496 269,497 284,472 261,472 254,479 262,463 235,463 216,488 209,490 199,495 148,493 144,495 127,522 128,526" conf="0.39538"/>
          <TextEquiv>
            <Unicode>and</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l3w2" custom="scriven {v:1; made:scriven; end:329,507; why:hardly\u0020a\u0020gap\u0020beside\u0020it;}">
          <Coords points="293,462 291,463 268,497 265,497 256,512 259,512 255,520 321,520 339,491 337,487 308,488 318,471 319,466 312,462" conf="0.41327"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l3w3" custom="scriven {v:1; made:scriven; end:438,509;}">
          <Coords points="341,495 346,493 367,493 375,489 403,490 405,494 415,494 418,491 445,493 449,488 453,488 436,515 429,515 419,524 392,524 389,522 385,524 354,523 351,520 325,519" conf="0.994"/>
          <TextEquiv>
            <Unicode>new</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l3w4" custom="scriven {v:1; made:scriven; end:556,512;}">
          <Coords points="466,467 431,522 510,525 502,541 503,542 528,543 541,525 549,525 569,493 557,493 556,491 529,490 525,495 478,492 488,475 489,468 488,467" conf="0.9949"/>
          <TextEquiv>
            <Unicode>lamp</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l3w5" custom="scriven {v:1; made:scriven; end:636,514;}">
          <Coords points="589,467 586,469 539,542 567,544 573,540 584,525 630,525 649,495 647,495 642,501 638,490 613,490 609,492 606,492 618,472 618,470 614,468" conf="0.98826"/>
          <TextEquiv>
            <Unicode>for</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l3w6" custom="scriven {v:1; made:scriven; end:710,515;}">
          <Coords points="656,478 674,478 681,471 708,471 707,479 699,494 731,493 708,529 681,529 676,526 672,529 629,528 627,526 636,509" conf="0.98119"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l3w7" custom="scriven {v:1; made:scriven; end:987,521;}">
          <Coords points="754,526 748,538 748,542 775,543 782,540 794,528 843,530 855,529 858,527 913,533 944,534 948,532 971,533 977,530 980,530 1014,477 1011,476 988,511 985,511 989,502 988,498 960,498 959,496 934,495 927,504 910,503 909,500 881,500 875,502 887,482 888,478 884,475 862,474 852,483 838,482 838,475 812,475 805,480 791,497 775,496 768,500 776,486 764,485 769,475 769,472 766,470 744,470 708,527" conf="0.98599"/>
          <TextEquiv>
            <Unicode>lighthouse.</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l3w8" custom="scriven {v:1; made:scriven; end:1030,522;}">
          <Coords points="976,534 1018,537 1054,480 1051,478 1011,477 978,529" conf="0.98269"/>
          <TextEquiv>
            <Unicode>I</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l3w9" custom="scriven {v:1; made:scriven; end:1123,522;}">
          <Coords points="1047,505 1052,503 1081,503 1084,507 1110,507 1111,510 1122,510 1125,517 1113,536 1027,536" conf="0.99626"/>
          <TextEquiv>
            <Unicode>am</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l3w10" custom="scriven {v:1; made:scriven; end:1259,522;}">
          <Coords points="1138,503 1180,503 1183,500 1233,499 1233,505 1254,505 1255,507 1265,507 1267,505 1270,505 1243,548 1236,552 1210,552 1207,549 1215,536 1176,535 1173,533 1168,536 1118,536" conf="0.99457"/>
          <TextEquiv>
            <Unicode>sorry</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l3w11" custom="scriven {v:1; made:scriven; end:1309,521;}">
          <Coords points="1277,488 1300,487 1295,500 1319,500 1320,502 1302,531 1296,533 1279,535 1249,534" conf="0.98553"/>
          <TextEquiv>
            <Unicode>to</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l3w12" custom="scriven {v:1; made:scriven; end:1398,520;}">
          <Coords points="1375,504 1374,502 1343,504 1343,499 1322,499 1301,533 1353,533 1345,548 1347,552 1374,552 1380,547 1400,515 1398,507 1389,507 1388,504" conf="0.98878"/>
          <TextEquiv>
            <Unicode>say</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>and the new lamp for the lighthouse. I am sorry to say</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l4" custom="scriven {v:1; textDoubt:0.951; aligned:ec6aebaa; notWords:288,555/278,562/267,562/237,611/239,613/319,613/332,594/336,585/335,579/303,579/313,559/308,555; corrections:2; by:Åsa; at:2026-12-25T11\u003a35\u003a21Z;}">
        <Coords points="132,623 301,625 335,637 365,627 715,625 914,631 941,644 976,633 1262,634 1276,637 1299,649 1328,637 1381,639 1391,614 1385,585 1294,578 1261,559 1227,573 1212,571 1194,561 1152,556 1142,557 1127,571 1112,576 1042,577 1011,564 985,576 965,578 897,575 872,566 849,574 802,571 787,567 773,557 737,564 701,550 675,567 662,571 465,573 424,571 393,553 366,569 350,571 325,568 299,548 255,562 216,562 202,559 182,547 149,555 128,570 123,614"/>
        <Baseline points="132,607 215,605 298,608 381,611 465,612 548,611 631,611 714,608 798,611 881,613 964,616 1047,616 1131,614 1214,616 1297,618 1381,623"/>
        <Word id="r2l4w1" custom="scriven {v:1; made:scriven; end:284,601;}">
          <Coords points="150,560 125,601 123,611 123,613 230,611 247,583 243,583 250,567 223,567 212,580 189,580 184,582 198,557 197,556 192,553 171,553 162,560" conf="0.99508"/>
          <TextEquiv>
            <Unicode>that</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l4w2" custom="scriven {v:1; made:scriven; end:284,601; why:no\u0020ink\u0020is\u0020left\u0020for\u0020it; text:doubtful; claims:324,584/319,580/309,583/302,590/297,601/294,601/296,598/297,589/293,585/287,585/302,562/302,558/298,556/285,567/276,585/269,586/268,583/275,574/277,566/273,565/268,569/259,583/255,585/255,589/251,597/249,607/251,610/255,612/261,611/267,607/268,610/272,611/285,597/286,599/282,605/284,610/289,611/297,607/302,611/309,612/321,606/327,599/327,596/324,595/313,605/306,605/306,602/308,600/320,594/323,590;}">
          <Coords points="309,583 302,590 297,601 294,601 296,598 297,589 293,585 287,585 302,562 302,558 298,556 285,567 276,585 269,586 268,583 275,574 277,566 273,565 268,569 259,583 255,585 255,589 251,597 249,607 251,610 255,612 261,611 267,607 268,610 272,611 285,597 278,609 280,609 282,605 284,610 289,611 297,607 302,611 309,612 321,606 327,599 327,596 324,595 313,605 306,605 306,602 308,600 320,594 323,590 324,584 319,580" conf="0.05"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l4w3" custom="scriven {v:1; made:scriven; end:460,604;}">
          <Coords points="362,582 345,582 315,629 319,631 346,632 352,628 362,616 366,618 391,618 396,616 398,618 427,619 431,617 451,617 467,592 463,592 462,584 416,582 414,584 401,584 411,565 411,563 402,558 386,558 372,571" conf="0.99541"/>
          <TextEquiv>
            <Unicode>glass</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l4w4" custom="scriven {v:1; made:scriven; end:568,604;}">
          <Coords points="473,590 517,588 521,586 544,586 549,581 574,581 571,593 574,594 560,616 557,618 528,618 527,616 498,618 456,617" conf="0.99659"/>
          <TextEquiv>
            <Unicode>was</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l4w5" custom="scriven {v:1; made:scriven; end:772,602;}">
          <Coords points="631,582 625,584 625,580 599,580 595,584 585,585 565,617 667,617 672,614 688,613 694,615 757,613 768,595 785,565 782,564 781,563 759,563 753,567 742,582 740,580 708,581 721,559 721,558 719,557 716,556 691,557 686,561 671,582" conf="0.99623"/>
          <TextEquiv>
            <Unicode>cracked</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l4w6" custom="scriven {v:1; made:scriven; end:844,603;}">
          <Coords points="798,578 826,579 819,592 841,592 843,596 857,576 860,576 834,618 775,615" conf="0.99537"/>
          <TextEquiv>
            <Unicode>in</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l4w7" custom="scriven {v:1; made:scriven; end:945,604;}">
          <Coords points="869,572 888,573 889,575 881,590 893,591 897,588 954,589 938,615 935,615 927,620 839,619" conf="0.9915"/>
          <TextEquiv>
            <Unicode>two</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l4w8" custom="scriven {v:1; made:scriven; end:1118,604;}">
          <Coords points="979,592 978,589 958,589 929,636 954,637 966,621 1065,622 1086,621 1092,618 1096,618 1126,571 1124,572 1122,573 1103,601 1103,587 1077,587 1074,590 1057,590 1052,592 1019,592 1028,576 1029,572 1026,570 1025,570 1003,570 992,577" conf="0.99798"/>
          <TextEquiv>
            <Unicode>places.</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l4w9" custom="scriven {v:1; made:scriven; end:1222,604;}">
          <Coords points="1144,563 1110,618 1113,618 1140,576 1115,619 1117,623 1143,624 1146,622 1206,622 1231,583 1227,583 1222,590 1196,589 1192,591 1205,569 1205,567 1203,566 1185,566 1177,563" conf="0.99305"/>
          <TextEquiv>
            <Unicode>The</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l4w10" custom="scriven {v:1; made:scriven; end:1393,604;}">
          <Coords points="1255,565 1220,621 1248,622 1251,624 1292,624 1282,640 1288,643 1309,643 1321,626 1324,628 1378,626 1388,609 1384,608 1386,600 1382,596 1383,591 1336,593 1334,589 1308,589 1306,591 1267,591 1275,576 1276,568 1271,565" conf="0.99791"/>
          <TextEquiv>
            <Unicode>keeper</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>that the glass was cracked in two places. The keeper</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l5" custom="scriven {v:1; textDoubt:0.010; aligned:a6f179e2; corrections:1; by:Åsa; at:2026-12-25T11\u003a35\u003a28Z;}">
        <Coords points="124,730 292,723 549,723 993,716 1028,725 1062,714 1490,715 1496,710 1495,673 1500,648 1495,640 1485,640 1462,657 1441,661 1413,653 1395,642 1355,657 1318,650 1299,639 1290,639 1269,654 1252,659 1224,655 1201,658 1142,657 1127,653 1113,643 1089,647 1066,644 1044,655 1021,660 790,666 772,662 753,647 720,655 690,646 671,655 648,656 630,665 595,667 578,663 554,647 538,650 520,649 493,659 467,653 448,655 420,651 400,663 371,669 354,667 331,657 300,665 285,665 258,651 221,671 195,667 171,657 143,664 119,676 112,711 115,723"/>
        <Baseline points="122,714 207,710 293,706 378,708 464,707 549,707 635,704 720,705 806,704 891,702 977,700 1062,697 1148,696 1233,697 1319,697 1404,700 1490,698"/>
        <Word id="r2l5w1" custom="scriven {v:1; made:scriven; end:283,700;}">
          <Coords points="141,671 113,716 114,719 155,719 159,717 190,716 194,714 274,714 301,670 298,670 287,685 288,675 266,675 274,661 274,659 272,658 248,658 241,663 221,688 208,688 215,676 213,674 189,674 191,665 188,664 164,664 154,671" conf="0.99714"/>
          <TextEquiv>
            <Unicode>thinks</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l5w2" custom="scriven {v:1; made:scriven; end:332,700; style:reviewer; by:Åsa;}">
          <Coords points="308,669 323,669 302,703 298,703 310,682 304,682 286,707 284,707" conf="0.98785"/>
          <TextEquiv>
            <Unicode>it</Unicode>
          </TextEquiv>
          <TextStyle italic="true"/>
        </Word>
        <Word id="r2l5w3" custom="scriven {v:1; made:scriven; end:427,700; strokes:314,692;}">
          <Coords points="309,680 304,680 309,671 306,671 280,711 295,711 298,713 388,713 392,711 396,713 421,713 452,663 451,659 439,659 438,657 412,657 398,671 385,671 376,682 361,682 359,684 347,684 347,681 340,681 348,665 345,663 323,663 313,678" conf="0.9914"/>
          <TextEquiv>
            <Unicode>will</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l5w4" custom="scriven {v:1; made:scriven; end:553,699;}">
          <Coords points="512,655 491,680 476,681 484,663 483,659 457,659 423,712 537,712 554,685 552,685 567,656 563,653" conf="0.99403"/>
          <TextEquiv>
            <Unicode>hold</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l5w5" custom="scriven {v:1; made:scriven; end:687,697;}">
          <Coords points="571,684 626,680 641,662 667,662 667,666 669,666 681,652 705,652 708,659 676,711 597,709 594,712 580,713 553,712" conf="0.99644"/>
          <TextEquiv>
            <Unicode>until</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l5w6" custom="scriven {v:1; made:scriven; end:789,694;}">
          <Coords points="714,663 685,710 688,712 731,710 734,708 738,708 742,712 773,711 790,683 791,679 789,676 761,677 755,681 766,659 766,657 761,653 741,654 730,663" conf="0.99649"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l5w7" custom="scriven {v:1; made:scriven; end:1005,690;}">
          <Coords points="810,673 830,673 831,681 848,680 848,684 857,684 863,681 871,681 877,677 904,677 905,680 918,679 925,675 951,676 957,671 970,671 972,669 997,669 1000,682 1003,678 1007,678 991,704 909,706 873,709 826,708 820,710 787,710" conf="0.99839"/>
          <TextEquiv>
            <Unicode>summer</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l5w8" custom="scriven {v:1; made:scriven; end:1060,689;}">
          <Coords points="1030,663 1043,662 1055,651 1060,650 1086,651 1055,699 1054,699 1044,714 1037,720 1011,719 1014,703 1005,703" conf="0.97914"/>
          <TextEquiv>
            <Unicode>if</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l5w9" custom="scriven {v:1; made:scriven; end:1147,688;}">
          <Coords points="1077,658 1059,687 1061,687 1052,702 1100,701 1103,703 1127,703 1134,701 1151,673 1149,671 1116,673 1126,655 1126,653 1124,651 1121,649 1100,650 1092,658" conf="0.98569"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l5w10" custom="scriven {v:1; made:scriven; end:1294,688;}">
          <Coords points="1265,669 1258,669 1249,675 1233,675 1240,662 1239,660 1213,660 1211,661 1204,670 1201,672 1186,672 1184,674 1164,673 1147,701 1157,700 1159,703 1185,703 1190,700 1219,699 1221,701 1232,701 1236,703 1276,702 1294,674 1310,646 1310,645 1308,644 1285,644 1277,652" conf="0.99701"/>
          <TextEquiv>
            <Unicode>wind</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l5w11" custom="scriven {v:1; made:scriven; end:1353,688;}">
          <Coords points="1324,658 1345,658 1346,660 1343,667 1356,667 1355,676 1359,672 1362,672 1344,701 1296,702" conf="0.99437"/>
          <TextEquiv>
            <Unicode>is</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l5w12" custom="scriven {v:1; made:scriven; end:1489,688;}">
          <Coords points="1410,704 1417,703 1420,701 1429,701 1431,703 1460,702 1461,705 1478,705 1492,683 1484,683 1497,661 1500,648 1499,646 1478,646 1461,670 1453,670 1446,674 1426,674 1432,661 1403,662 1408,652 1408,650 1407,649 1405,648 1384,648 1350,702" conf="0.99666"/>
          <TextEquiv>
            <Unicode>kind,</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>thinks it will hold until the summer if the wind is kind,</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l6" custom="scriven {v:1; textDoubt:0.024; aligned:65c6b883; corrections:3; by:Åsa; at:2026-12-25T11\u003a35\u003a47Z; state:accepted; digest:66d4360c009a;}">
        <Coords points="117,802 127,813 294,811 545,814 714,812 747,822 777,811 975,808 989,810 1008,820 1034,814 1055,819 1073,818 1114,823 1146,808 1185,809 1216,819 1242,808 1301,807 1307,791 1305,770 1309,749 1302,739 1273,732 1241,749 1201,753 1088,753 1050,735 1012,752 938,753 909,741 864,750 835,741 812,754 782,756 737,739 700,757 640,757 614,750 591,758 554,759 539,757 525,749 501,750 483,746 457,756 436,756 421,751 402,736 368,736 337,755 287,755 273,751 257,738 240,736 192,749 155,740 140,753 122,761"/>
        <Baseline points="127,797 210,795 294,794 378,794 461,795 545,798 629,796 713,796 796,794 880,792 964,791 1047,791 1131,792 1215,791 1299,791"/>
        <Word id="r2l6w1" custom="scriven {v:1; made:scriven; end:207,789;}">
          <Coords points="200,803 230,755 226,755 215,771 212,772 220,756 219,753 195,754 180,773 166,773 176,755 177,746 151,746 118,797 117,802 122,807 144,807 150,803" conf="0.98962"/>
          <TextEquiv>
            <Unicode>but</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l6w2" custom="scriven {v:1; made:scriven; end:238,788; pin:238,788;}">
          <Coords points="220,746 203,774 208,774 198,792 206,784 208,784 195,806 228,804 265,745 262,742 259,741 232,742" conf="0.97582"/>
          <TextEquiv>
            <Unicode>I</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l6w3" custom="scriven {v:1; made:scriven; end:396,786;}">
          <Coords points="337,771 334,768 325,768 323,765 296,765 291,768 253,771 234,803 238,803 240,800 250,800 252,803 341,798 387,799 404,772 400,772 414,746 412,744 410,742 362,742 347,756" conf="0.99512"/>
          <TextEquiv>
            <Unicode>would</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l6w4" custom="scriven {v:1; made:scriven; end:487,787;}">
          <Coords points="406,772 436,771 442,766 460,767 468,757 474,752 498,752 498,755 489,771 497,771 478,801 441,800 437,805 412,805 412,800 405,800 401,796 391,796" conf="0.99553"/>
          <TextEquiv>
            <Unicode>not</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l6w5" custom="scriven {v:1; made:scriven; end:628,788;}">
          <Coords points="484,801 510,802 525,804 577,803 578,805 607,805 627,773 623,772 631,756 605,756 592,769 574,769 567,777 563,777 562,775 545,775 541,770 542,767 529,767 536,755 534,754 512,753 483,799" conf="0.99773"/>
          <TextEquiv>
            <Unicode>trust</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l6w6" custom="scriven {v:1; made:scriven; end:677,788;}">
          <Coords points="647,772 678,771 680,776 677,783 678,783 666,803 627,804" conf="0.99239"/>
          <TextEquiv>
            <Unicode>a</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l6w7" custom="scriven {v:1; made:scriven; end:797,785;}">
          <Coords points="694,765 672,802 703,802 738,800 731,812 731,816 757,815 768,800 776,800 797,766 774,765 778,757 777,756 752,756 755,748 754,745 753,745 728,746 710,765" conf="0.9964"/>
          <TextEquiv>
            <Unicode>ship</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l6w8" custom="scriven {v:1; made:scriven; end:863,784;}">
          <Coords points="831,748 853,747 845,765 866,764 870,766 879,753 883,753 858,792 848,799 800,798" conf="0.99443"/>
          <TextEquiv>
            <Unicode>to</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l6w9" custom="scriven {v:1; made:scriven; end:912,784;}">
          <Coords points="888,751 895,751 899,748 925,748 926,750 918,767 923,767 904,797 858,798" conf="0.99108"/>
          <TextEquiv>
            <Unicode>it</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l6w10" custom="scriven {v:1; made:scriven; end:968,784; why:hardly\u0020a\u0020gap\u0020beside\u0020it;}">
          <Coords points="924,765 952,765 954,769 978,769 982,776 970,795 904,797" conf="0.96565"/>
          <TextEquiv>
            <Unicode>on</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l6w11" custom="scriven {v:1; made:scriven; end:1010,784; why:hardly\u0020a\u0020gap\u0020beside\u0020it;}">
          <Coords points="988,765 1018,766 1020,763 1024,763 1002,798 967,798" conf="0.95577"/>
          <TextEquiv>
            <Unicode>a</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l6w12" custom="scriven {v:1; made:scriven; end:1154,784;}">
          <Coords points="997,814 1022,814 1025,812 1037,796 1049,796 1043,807 1043,812 1096,813 1097,816 1125,816 1129,814 1156,771 1142,771 1142,767 1129,767 1127,764 1060,763 1069,746 1069,744 1065,742 1040,742 995,813" conf="0.99664"/>
          <TextEquiv>
            <Unicode>foggy</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l6w13" custom="scriven {v:1; made:scriven; end:1307,784;}">
          <Coords points="1240,766 1233,766 1237,758 1236,756 1209,756 1202,761 1196,768 1179,768 1171,770 1154,798 1200,797 1194,808 1197,812 1224,812 1240,796 1245,798 1289,798 1293,796 1299,796 1306,784 1305,775 1304,775 1305,773 1305,770 1306,763 1305,763 1307,759 1309,749 1306,745 1287,745 1287,739 1261,739" conf="0.99653"/>
          <TextEquiv>
            <Unicode>night.!</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>but I would not trust a ship to it on a foggy night.!</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l7" custom="scriven {v:1; aligned:cfed4ffb; state:flagged; by:Åsa; at:2026-12-25T11\u003a36\u003a00Z; note:check\u0020barge,;}">
        <Coords points="117,886 125,903 181,902 214,912 245,902 551,898 575,900 594,912 633,901 697,902 725,916 759,902 889,903 924,917 963,903 981,904 1004,914 1037,902 1316,894 1402,896 1412,877 1405,842 1339,839 1310,828 1277,840 1243,841 1211,837 1189,827 1165,836 1150,837 1125,828 1089,846 918,848 900,844 878,827 808,848 790,845 773,833 736,838 708,826 653,845 634,844 608,829 576,843 543,842 510,823 461,842 418,842 392,826 383,827 370,839 357,844 296,847 201,846 173,830 154,827 135,835 121,852"/>
        <Baseline points="127,887 212,885 297,885 382,883 467,881 552,881 637,884 722,885 807,886 892,887 977,886 1062,885 1147,883 1232,880 1317,877 1402,880"/>
        <Word id="r2l7w1" custom="scriven {v:1; made:scriven; end:255,876;}">
          <Coords points="255,863 241,861 188,863 187,856 185,856 187,844 185,839 180,835 144,834 136,846 138,846 117,882 117,886 121,895 140,895 150,881 153,881 150,888 151,891 165,891 167,893 199,892 194,903 194,906 195,906 198,907 223,907 231,901" conf="0.99295"/>
          <TextEquiv>
            <Unicode>Pray</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l7w2" custom="scriven {v:1; made:scriven; end:377,875;}">
          <Coords points="354,857 346,860 330,860 329,855 302,856 301,853 278,853 255,890 277,892 308,892 317,887 329,887 331,889 369,889 404,833 403,833 380,833 360,857" conf="0.97614"/>
          <TextEquiv>
            <Unicode>send</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l7w3" custom="scriven {v:1; made:scriven; end:567,875;}">
          <Coords points="475,841 464,856 449,856 444,859 418,859 415,857 388,858 368,889 407,888 412,886 424,886 426,888 494,886 499,890 529,890 536,886 563,885 578,860 575,860 570,866 565,852 521,854 514,858 526,836 526,832 523,831 520,829 501,829 490,840" conf="0.98161"/>
          <TextEquiv>
            <Unicode>another</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l7w4" custom="scriven {v:1; made:scriven; end:645,875;}">
          <Coords points="590,889 583,902 583,905 610,906 615,904 628,888 629,888 647,860 643,860 640,864 629,864 628,861 611,861 624,838 621,837 620,836 595,836 562,889" conf="0.99406"/>
          <TextEquiv>
            <Unicode>by</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l7w5" custom="scriven {v:1; made:scriven; end:733,876;}">
          <Coords points="677,840 688,840 696,832 722,833 723,837 710,861 717,859 745,860 725,891 646,890" conf="0.97812"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l7w6" custom="scriven {v:1; made:scriven; end:842,879;}">
          <Coords points="713,910 739,909 745,904 753,893 833,894 855,858 851,861 847,861 856,844 830,843 826,845 818,855 802,855 798,858 791,858 793,850 782,849 784,841 780,838 758,838 712,910" conf="0.98158"/>
          <TextEquiv>
            <Unicode>first</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l7w7" custom="scriven {v:1; made:scriven; end:998,879; by:Åsa; not:e65b97df;}">
          <Coords points="830,896 832,898 860,898 866,895 917,892 909,906 910,911 936,911 942,908 955,894 978,894 1001,857 997,857 994,862 992,860 964,860 937,862 935,855 911,855 905,862 878,863 891,837 886,833 868,833 842,875" conf="0.99185"/>
          <TextEquiv>
            <Unicode>barge,</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l7w8" custom="scriven {v:1; made:scriven; end:1192,872;}">
          <Coords points="1094,859 1055,860 1053,858 1041,859 1041,857 1020,857 989,908 990,908 1014,908 1025,891 1028,894 1055,893 1058,891 1062,893 1093,892 1097,890 1159,888 1165,885 1178,884 1192,862 1188,862 1204,834 1202,833 1177,833 1174,836 1161,856 1130,858 1141,837 1141,834 1139,833 1115,835 1107,841" conf="0.99779"/>
          <TextEquiv>
            <Unicode>packed</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l7w9" custom="scriven {v:1; made:scriven; end:1257,871;}">
          <Coords points="1219,843 1241,843 1242,844 1236,855 1258,855 1262,859 1261,864 1249,884 1194,885" conf="0.98909"/>
          <TextEquiv>
            <Unicode>in</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l7w10" custom="scriven {v:1; made:scriven; end:1412,871;}">
          <Coords points="1289,847 1272,847 1248,885 1278,886 1283,884 1305,884 1313,882 1358,884 1360,887 1400,888 1411,871 1410,866 1407,866 1409,863 1409,860 1408,855 1382,856 1367,855 1365,852 1335,852 1334,845 1322,845 1326,834 1301,834 1298,836" conf="0.99446"/>
          <TextEquiv>
            <Unicode>straw,</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>Pray send another by the first barge, packed in straw,</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l8" custom="scriven {v:1; textDoubt:0.028; aligned:f3686deb;}">
        <Coords points="125,990 212,993 475,987 647,987 907,994 1169,990 1189,992 1211,1003 1248,992 1337,994 1365,1005 1391,995 1431,994 1439,976 1435,944 1431,940 1382,936 1305,938 1256,919 1247,919 1234,929 1220,934 1204,932 1181,917 1172,917 1155,930 1140,935 1042,937 1010,925 978,938 912,939 855,929 823,931 800,919 767,921 744,910 680,932 614,931 585,916 546,931 518,931 495,926 477,931 374,936 359,933 335,919 315,927 295,930 279,927 265,920 232,919 199,937 124,936 116,968"/>
        <Baseline points="126,974 212,977 299,976 386,974 473,970 560,970 647,970 734,972 820,975 907,977 994,977 1081,974 1168,973 1255,976 1342,977 1429,978"/>
        <Word id="r2l8w1" custom="scriven {v:1; made:scriven; end:225,968;}">
          <Coords points="177,982 218,982 240,948 238,948 251,926 223,926 217,931 206,947 198,947 192,950 168,950 165,947 134,948 118,974 120,979 161,978 174,979" conf="0.98532"/>
          <TextEquiv>
            <Unicode>and</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l8w2" custom="scriven {v:1; made:scriven; end:282,968; why:hardly\u0020a\u0020gap\u0020beside\u0020it;}">
          <Coords points="250,926 277,927 277,933 267,950 277,937 304,935 304,938 293,958 294,958 293,964 280,985 235,985 230,982 215,982" conf="0.96279"/>
          <TextEquiv>
            <Unicode>let</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l8w3" custom="scriven {v:1; made:scriven; end:372,966; why:hardly\u0020a\u0020gap\u0020beside\u0020it;}">
          <Coords points="304,935 280,974 289,964 291,965 280,983 362,980 379,953 375,948 349,948 338,955 350,934 352,929 350,928 344,924 326,925 316,935" conf="0.96555"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l8w4" custom="scriven {v:1; made:scriven; end:543,963;}">
          <Coords points="390,944 426,945 430,940 479,941 486,933 514,933 514,935 510,943 515,941 540,941 539,945 543,951 543,957 559,932 562,932 536,974 512,976 465,977 462,975 417,976 412,979 367,981" conf="0.99765"/>
          <TextEquiv>
            <Unicode>carrier</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l8w5" custom="scriven {v:1; made:scriven; end:684,964;}">
          <Coords points="574,922 600,924 588,945 592,945 596,950 620,950 625,945 654,945 655,949 662,950 666,947 696,947 681,971 677,970 667,977 585,975 580,977 554,977 552,974 542,974" conf="0.99532"/>
          <TextEquiv>
            <Unicode>know</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l8w6" custom="scriven {v:1; made:scriven; end:805,968;}">
          <Coords points="710,927 677,978 721,980 724,977 762,980 763,982 790,982 812,947 802,947 812,928 811,926 784,925 781,929 777,930 768,943 755,943 745,947 757,926 759,918 758,917 757,916 756,916 734,915 720,928" conf="0.99281"/>
          <TextEquiv>
            <Unicode>that</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l8w7" custom="scriven {v:1; made:scriven; end:859,968;}">
          <Coords points="831,937 843,937 845,935 871,935 863,951 869,952 851,981 808,980 805,978" conf="0.99386"/>
          <TextEquiv>
            <Unicode>it</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l8w8" custom="scriven {v:1; made:scriven; end:919,968;}">
          <Coords points="882,939 905,939 906,940 904,945 915,945 914,959 919,953 922,953 907,977 896,983 855,982" conf="0.99362"/>
          <TextEquiv>
            <Unicode>is</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l8w9" custom="scriven {v:1; made:scriven; end:1022,968;}">
          <Coords points="938,952 966,951 971,948 986,948 1001,931 1028,932 1017,952 1023,952 1004,983 921,980" conf="0.99756"/>
          <TextEquiv>
            <Unicode>not</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l8w10" custom="scriven {v:1; made:scriven; end:1066,968;}">
          <Coords points="1043,948 1073,948 1075,951 1072,960 1059,980 1022,981" conf="0.9744"/>
          <TextEquiv>
            <Unicode>a</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l8w11" custom="scriven {v:1; made:scriven; end:1186,968;}">
          <Coords points="1146,947 1082,944 1059,981 1174,978 1187,957 1189,950 1184,947 1194,926 1194,925 1191,923 1190,923 1167,923 1163,925" conf="0.98897"/>
          <TextEquiv>
            <Unicode>sack</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l8w12" custom="scriven {v:1; made:scriven; end:1245,968;}">
          <Coords points="1269,931 1268,925 1242,925 1236,930 1222,947 1206,948 1186,980 1201,980 1196,994 1198,996 1198,997 1199,997 1224,997 1230,993" conf="0.99322"/>
          <TextEquiv>
            <Unicode>of</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l8w13" custom="scriven {v:1; made:scriven; end:1441,968;}">
          <Coords points="1270,934 1240,981 1346,981 1348,983 1358,983 1351,996 1351,999 1376,999 1389,984 1421,984 1425,982 1431,982 1438,970 1437,963 1435,963 1433,949 1409,949 1405,952 1394,950 1397,943 1397,941 1370,941 1367,943 1358,955 1335,955 1332,950 1332,946 1307,946 1301,953 1294,953 1293,951 1286,951 1294,937 1293,934" conf="0.99774"/>
          <TextEquiv>
            <Unicode>turnips.</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>and let the carrier know that it is not a sack of turnips.</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l9" custom="scriven {v:1; textDoubt:0.006; aligned:8127755c;}">
        <Coords points="138,1086 412,1088 447,1098 474,1083 573,1076 830,1082 1261,1072 1349,1078 1361,1059 1358,1028 1354,1024 1327,1021 1308,1013 1284,1018 1197,1017 1163,999 1156,1000 1140,1015 1126,1019 1043,1021 1003,1004 984,1019 970,1023 831,1027 799,1025 771,1007 743,1023 724,1024 707,1017 693,1003 667,1006 635,999 625,1000 608,1015 592,1020 538,1022 508,1008 498,1009 471,1025 452,1024 434,1013 424,1013 401,1027 370,1026 350,1032 295,1031 277,1027 261,1031 227,1030 212,1025 195,1012 152,1016 141,1019 132,1034 127,1074"/>
        <Baseline points="137,1069 223,1069 310,1070 397,1072 483,1066 570,1059 657,1059 744,1064 830,1066 917,1064 1004,1061 1090,1059 1177,1057 1264,1055 1351,1062"/>
        <Word id="r2l9w1" custom="scriven {v:1; made:scriven; end:223,1060;}">
          <Coords points="158,1020 146,1022 139,1034 145,1034 128,1062 127,1074 130,1077 150,1077 155,1072 209,1074 229,1042 198,1041 207,1025 206,1021 204,1019 203,1018 180,1018 178,1020" conf="0.99143"/>
          <TextEquiv>
            <Unicode>The</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l9w2" custom="scriven {v:1; made:scriven; end:345,1060;}">
          <Coords points="243,1039 262,1039 266,1034 295,1034 296,1036 291,1045 321,1046 326,1043 350,1043 350,1047 356,1051 357,1054 363,1046 345,1075 229,1073 227,1072 226,1066" conf="0.97613"/>
          <TextEquiv>
            <Unicode>river</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l9w3" custom="scriven {v:1; made:scriven; end:396,1060; why:hardly\u0020a\u0020gap\u0020beside\u0020it;}">
          <Coords points="368,1032 390,1032 387,1040 401,1040 398,1053 408,1040 410,1040 388,1075 343,1077 352,1061 350,1060" conf="0.96322"/>
          <TextEquiv>
            <Unicode>is</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l9w4" custom="scriven {v:1; made:scriven; end:518,1055;}">
          <Coords points="431,1075 425,1088 427,1091 455,1090 461,1086 472,1072 505,1069 516,1051 513,1051 514,1044 509,1042 520,1023 521,1014 494,1015 486,1022 471,1041 465,1042 470,1032 469,1030 439,1033 444,1019 443,1019 442,1018 421,1019 384,1078" conf="0.99324"/>
          <TextEquiv>
            <Unicode>high</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l9w5" custom="scriven {v:1; made:scriven; end:624,1053;}">
          <Coords points="536,1038 541,1036 587,1036 596,1030 603,1029 614,1013 622,1005 648,1005 633,1032 637,1032 619,1061 605,1061 602,1063 570,1062 563,1064 559,1066 545,1066 539,1069 517,1070" conf="0.99527"/>
          <TextEquiv>
            <Unicode>and</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l9w6" custom="scriven {v:1; made:scriven; end:727,1053;}">
          <Coords points="678,1010 673,1013 656,1013 624,1064 713,1067 733,1035 701,1035 697,1037 692,1037 705,1015 700,1010" conf="0.99514"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l9w7" custom="scriven {v:1; made:scriven; end:878,1055;}">
          <Coords points="782,1069 783,1071 844,1072 869,1070 881,1052 877,1052 878,1045 873,1040 874,1034 848,1034 845,1036 832,1037 827,1040 796,1041 794,1036 778,1036 786,1021 787,1017 782,1014 763,1013 728,1067" conf="0.99506"/>
          <TextEquiv>
            <Unicode>lower</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l9w8" custom="scriven {v:1; made:scriven; end:998,1054;}">
          <Coords points="910,1039 910,1033 892,1033 873,1064 875,1070 958,1069 962,1067 991,1066 1008,1038 1006,1038 1020,1013 1020,1011 1018,1010 1017,1010 995,1010 994,1012 992,1013 976,1035 914,1036" conf="0.99438"/>
          <TextEquiv>
            <Unicode>road</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l9w9" custom="scriven {v:1; made:scriven; end:1048,1054;}">
          <Coords points="1020,1023 1040,1023 1039,1030 1050,1029 1051,1041 1054,1039 1057,1039 1041,1066 993,1066" conf="0.992"/>
          <TextEquiv>
            <Unicode>is</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l9w10" custom="scriven {v:1; made:scriven; end:1203,1051;}">
          <Coords points="1152,1006 1131,1032 1122,1034 1115,1038 1096,1038 1093,1040 1079,1041 1078,1038 1060,1038 1042,1067 1069,1067 1084,1066 1087,1064 1192,1063 1209,1035 1206,1035 1201,1040 1202,1034 1198,1024 1174,1024 1170,1028 1167,1028 1178,1007 1176,1006" conf="0.99585"/>
          <TextEquiv>
            <Unicode>under</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l9w11" custom="scriven {v:1; made:scriven; end:1362,1051;}">
          <Coords points="1298,1019 1286,1031 1241,1030 1238,1033 1219,1033 1201,1063 1242,1064 1245,1062 1276,1062 1277,1064 1292,1064 1296,1068 1322,1068 1331,1066 1331,1069 1349,1069 1360,1052 1360,1049 1354,1049 1355,1043 1351,1036 1351,1032 1325,1032 1323,1034 1317,1034 1324,1020 1322,1019" conf="0.99826"/>
          <TextEquiv>
            <Unicode>water,</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>The river is high and the lower road is under water,</Unicode>
        </TextEquiv>
      </TextLine>
      <TextLine id="r2l10" custom="scriven {v:1; textDoubt:0.020; aligned:fa6b26b5;}">
        <Coords points="137,1148 146,1164 523,1171 561,1182 578,1172 594,1169 618,1170 642,1179 669,1170 849,1170 881,1182 909,1172 1355,1175 1361,1172 1366,1156 1361,1124 1357,1120 1188,1119 1173,1115 1154,1101 1145,1102 1126,1115 1112,1118 956,1117 919,1102 898,1106 875,1102 847,1114 784,1115 767,1109 748,1095 716,1102 689,1115 669,1111 644,1096 621,1110 607,1114 581,1113 559,1105 533,1115 407,1116 387,1113 372,1105 344,1103 325,1093 294,1104 280,1105 249,1090 201,1108 145,1110"/>
        <Baseline points="147,1148 233,1147 319,1150 406,1154 492,1155 578,1152 665,1153 751,1154 837,1153 924,1156 1010,1156 1096,1156 1183,1158 1269,1159 1356,1158"/>
        <Word id="r2l10w1" custom="scriven {v:1; made:scriven; end:198,1141;}">
          <Coords points="189,1152 197,1148 207,1130 210,1122 183,1122 182,1118 169,1118 170,1109 166,1109 154,1110 141,1130 137,1148 141,1155 165,1155 172,1152" conf="0.98015"/>
          <TextEquiv>
            <Unicode>so</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l10w2" custom="scriven {v:1; made:scriven; end:278,1142;}">
          <Coords points="218,1104 196,1138 200,1136 200,1137 191,1155 272,1152 293,1119 290,1119 287,1121 258,1121 254,1123 267,1100 266,1098 265,1098 263,1097 239,1096 230,1104" conf="0.98465"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l10w3" custom="scriven {v:1; made:scriven; end:441,1145;}">
          <Coords points="311,1154 312,1158 399,1159 401,1161 431,1161 448,1135 445,1135 443,1137 443,1126 377,1125 383,1111 337,1110 326,1124 336,1107 337,1100 311,1098 310,1098 276,1153" conf="0.99302"/>
          <TextEquiv>
            <Unicode>letters</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l10w4" custom="scriven {v:1; made:scriven; end:551,1145; why:hardly\u0020a\u0020gap\u0020beside\u0020it;}">
          <Coords points="447,1134 453,1130 513,1131 521,1121 542,1121 551,1111 575,1111 577,1113 561,1142 550,1160 500,1159 485,1161 430,1161" conf="0.95378"/>
          <TextEquiv>
            <Unicode>must</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l10w5" custom="scriven {v:1; made:scriven; end:611,1145; why:hardly\u0020a\u0020gap\u0020beside\u0020it;}">
          <Coords points="586,1159 601,1159 605,1157 629,1118 628,1118 624,1122 600,1122 597,1125 571,1125 539,1175 541,1176 544,1177 567,1177 576,1171" conf="0.93441"/>
          <TextEquiv>
            <Unicode>go</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l10w6" custom="scriven {v:1; made:scriven; end:682,1145;}">
          <Coords points="602,1159 625,1160 623,1167 624,1172 652,1172 663,1161 694,1113 693,1113 689,1115 679,1129 648,1128 658,1112 659,1105 654,1102 636,1102 613,1139" conf="0.98453"/>
          <TextEquiv>
            <Unicode>by</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l10w7" custom="scriven {v:1; made:scriven; end:778,1145;}">
          <Coords points="736,1101 728,1108 716,1108 684,1158 687,1160 715,1160 720,1157 735,1157 739,1160 768,1160 787,1129 786,1125 757,1125 749,1129 762,1107 762,1106 756,1101" conf="0.99492"/>
          <TextEquiv>
            <Unicode>the</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l10w8" custom="scriven {v:1; made:scriven; end:883,1148;}">
          <Coords points="791,1131 799,1129 825,1129 829,1133 838,1122 844,1120 854,1120 867,1108 893,1109 894,1112 907,1112 877,1160 773,1159" conf="0.99369"/>
          <TextEquiv>
            <Unicode>mill</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l10w9" custom="scriven {v:1; made:scriven; end:972,1149;}">
          <Coords points="866,1175 894,1175 900,1171 908,1161 958,1161 970,1143 966,1143 968,1139 963,1132 963,1128 937,1128 935,1130 928,1130 940,1110 936,1109 933,1108 912,1107 907,1110" conf="0.9921"/>
          <TextEquiv>
            <Unicode>for</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l10w10" custom="scriven {v:1; made:scriven; end:1024,1149;}">
          <Coords points="994,1129 1022,1129 1025,1135 1029,1135 1012,1161 1002,1161 998,1163 973,1163" conf="0.99393"/>
          <TextEquiv>
            <Unicode>a</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l10w11" custom="scriven {v:1; made:scriven; end:1165,1149;}">
          <Coords points="1088,1130 1083,1132 1064,1132 1062,1134 1040,1133 1023,1161 1049,1161 1065,1159 1069,1162 1151,1163 1164,1142 1165,1134 1158,1132 1168,1113 1168,1111 1164,1108 1141,1108 1121,1130" conf="0.99725"/>
          <TextEquiv>
            <Unicode>week</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l10w12" custom="scriven {v:1; made:scriven; end:1235,1149;}">
          <Coords points="1184,1133 1202,1133 1206,1130 1231,1130 1231,1135 1236,1141 1235,1145 1240,1139 1243,1139 1229,1162 1165,1163" conf="0.98911"/>
          <TextEquiv>
            <Unicode>or</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r2l10w13" custom="scriven {v:1; made:scriven; end:1367,1149;}">
          <Coords points="1340,1131 1336,1133 1336,1128 1311,1128 1307,1131 1287,1131 1281,1133 1277,1136 1249,1136 1243,1138 1227,1164 1293,1164 1298,1162 1302,1164 1349,1164 1358,1161 1365,1150 1364,1144 1362,1131" conf="0.99394"/>
          <TextEquiv>
            <Unicode>more.</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>so the letters must go by the mill for a week or more.</Unicode>
        </TextEquiv>
      </TextLine>
    </TextRegion>
    <TextRegion id="r3" type="paragraph">
      <Coords points="112,1230 1166,1230 1166,1338 112,1338"/>
      <TextLine id="r3l1" custom="scriven {v:1; aligned:93ace408;}">
        <Coords points="118,1312 126,1320 329,1319 369,1332 399,1320 468,1320 534,1315 567,1324 600,1313 741,1313 775,1325 798,1316 860,1315 887,1327 896,1326 917,1315 940,1314 972,1325 1004,1313 1151,1314 1155,1310 1160,1250 1151,1241 1120,1257 1077,1258 1039,1253 1015,1239 979,1237 958,1244 931,1242 917,1248 893,1247 853,1257 839,1254 822,1243 796,1243 781,1240 749,1257 701,1258 683,1253 660,1236 636,1253 621,1257 588,1256 568,1243 537,1242 507,1261 469,1265 344,1264 325,1261 219,1264 200,1260 177,1243 156,1242 145,1245 123,1268"/>
        <Baseline points="128,1304 213,1303 298,1302 383,1303 468,1304 553,1296 639,1296 724,1296 809,1299 894,1298 979,1297 1064,1296 1150,1298"/>
        <Word id="r3l1w1" custom="scriven {v:1; made:scriven; end:169,1294;}">
          <Coords points="178,1247 151,1247 143,1260 146,1260 119,1305 118,1312 119,1313 154,1314 191,1254 185,1249" conf="0.97113"/>
          <TextEquiv>
            <Unicode>I</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r3l1w2" custom="scriven {v:1; made:scriven; end:361,1294;}">
          <Coords points="195,1271 215,1271 214,1275 215,1276 219,1274 271,1276 273,1281 278,1281 282,1279 304,1279 313,1267 341,1267 336,1280 360,1279 360,1282 365,1282 348,1309 294,1309 293,1307 288,1309 261,1309 244,1307 242,1309 181,1309 178,1307 173,1313 170,1313" conf="0.99834"/>
          <TextEquiv>
            <Unicode>remain</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r3l1w3" custom="scriven {v:1; made:scriven; end:485,1292;}">
          <Coords points="377,1278 397,1278 400,1280 407,1274 434,1274 436,1276 448,1276 450,1279 456,1273 481,1272 479,1276 483,1281 482,1289 487,1284 490,1284 475,1308 397,1309 379,1326 348,1325" conf="0.99512"/>
          <TextEquiv>
            <Unicode>your</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r3l1w4" custom="scriven {v:1; made:scriven; end:658,1290;}">
          <Coords points="509,1275 494,1276 474,1308 528,1307 534,1303 553,1301 547,1315 548,1318 577,1318 583,1314 592,1303 645,1302 660,1278 657,1278 654,1280 673,1246 668,1242 652,1242 642,1249 630,1267 600,1269 594,1272 584,1272 589,1262 578,1261 581,1253 581,1251 578,1250 577,1249 529,1248 525,1252" conf="0.99421"/>
          <TextEquiv>
            <Unicode>obliged</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r3l1w5" custom="scriven {v:1; made:scriven; end:770,1290;}">
          <Coords points="749,1268 744,1268 737,1271 713,1271 710,1267 679,1268 659,1301 762,1302 796,1246 770,1246 763,1250 761,1251" conf="0.99605"/>
          <TextEquiv>
            <Unicode>and</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r3l1w6" custom="scriven {v:1; made:scriven; end:972,1289;}">
          <Coords points="761,1320 785,1320 790,1317 799,1306 832,1304 867,1305 881,1303 875,1320 903,1321 910,1316 918,1305 965,1302 994,1254 996,1242 971,1243 965,1248 945,1276 937,1276 950,1253 950,1248 923,1248 913,1258 912,1253 886,1253 877,1260 862,1260 858,1264 844,1264 837,1272 824,1272 835,1253 835,1251 830,1248 804,1248 759,1319" conf="0.99517"/>
          <TextEquiv>
            <Unicode>faithful</Unicode>
          </TextEquiv>
        </Word>
        <Word id="r3l1w7" custom="scriven {v:1; made:scriven; end:1145,1288;}">
          <Coords points="958,1318 985,1318 988,1315 998,1301 1022,1300 1043,1303 1073,1303 1078,1301 1092,1303 1135,1302 1146,1285 1144,1285 1159,1259 1160,1250 1156,1246 1141,1246 1139,1247 1122,1270 1115,1270 1106,1275 1093,1275 1092,1270 1074,1270 1079,1261 1078,1260 1048,1260 1041,1270 1039,1271 1033,1277 1029,1278 1025,1265 1019,1265 1027,1251 1028,1247 1026,1245 1025,1245 1000,1245 956,1316" conf="0.99425"/>
          <TextEquiv>
            <Unicode>friend</Unicode>
          </TextEquiv>
        </Word>
        <TextEquiv>
          <Unicode>I remain your obliged and faithful friend</Unicode>
        </TextEquiv>
      </TextLine>
    </TextRegion>
  </Page>
</PcGts>
